import paper from "../../data/tr-2017-1-wind.json" with { type: "json" };
import { within } from "../errors.js";
import { chordPieces, guardedPieces } from "../fitting/guarded-pieces.js";
import { evenlySpaced, intervalOf, MonotoneCubic } from "../fitting/interpolation.js";
import { pieceAt, type Piece } from "../fitting/pieces.js";
import {
  cover,
  fitWindPieces,
  fitWindPolynomial,
  measureErrors,
  rangeOf,
  type Profile,
  type WindPiece,
  type WindPolynomial,
} from "../fitting/wind-fit.js";
import { isClimatology } from "../study/built-in-climatology.js";
import type { Site } from "../study/site.js";
import type { FitKind, WindFit } from "../study/types.js";
import { cellAt } from "../study/wind-samples.js";
import type { WindSettings } from "../study/wind-settings.js";
import type { Band, Range } from "./band.js";
import { dataBands, pieceBand, polynomialBands } from "./wind-curves.js";
import { pointsToFit, sampledAltitudes, windCurve, windProfile } from "./wind.js";

/** In metres. */
const NEAR_GROUND = 1500;
/** A climatology's GP pieces always break at these altitudes, so that a mission need fit only the parts that it reaches. */
const BREAKS = [7e3, 14e3, 25e3];

/** A source's wind at one site over the altitudes of a mission. Each fit is made when first asked for. */
export class SiteWind {
  /** Where the wind is known, and the fits may be used. */
  readonly range: Range;
  private readonly saved?: WindFit;
  private madeAll?: Profile;
  private madeWhole?: MonotoneCubic;
  private madeProfile?: Profile;
  private madeCurve?: (altitude: number) => number;
  private fittedPieces?: readonly WindPiece[];
  private madePieces?: readonly Piece[];
  private fittedPolynomial?: WindPolynomial;
  private readonly madeBands = new Map<FitKind, Band[]>();

  constructor(
    private readonly settings: WindSettings,
    private readonly site: Site | undefined,
    private readonly altitudes: Range,
  ) {
    const { source, fitRange, fit } = settings;
    // Most sites of a band are asked for their wind at a few altitudes only.
    const whole = isClimatology(source) ? { altitudes: sampledAltitudes(source), speeds: [] } : this.all;
    if (typeof source === "object" && source.kind === "wind-fit" && !fitRange) this.saved = source;
    const [low, high] = rangeOf(this.within(whole));
    const inside: Range = fitRange ? [Math.max(low, fitRange[0]), Math.min(high, fitRange[1])] : [low, high];
    this.range = fit === "published" ? rangeOf(whole) : inside;
  }

  /** The points of the mission's altitudes, or of `fitRange`. The polynomial is fitted to these. */
  get profile(): Profile {
    return (this.madeProfile ??= this.within(this.all));
  }

  private within(whole: Profile): Profile {
    return this.saved ? whole : pointsToFit(whole, this.settings.fitRange, this.altitudes);
  }

  private get all(): Profile {
    return (this.madeAll ??= windProfile(this.settings, this.site));
  }

  private get whole(): MonotoneCubic {
    return (this.madeWhole ??= new MonotoneCubic(this.all.altitudes, this.all.speeds));
  }

  /** The unfitted wind. */
  speedAt(altitude: number): number {
    return this.whole.at(altitude);
  }

  /** Those that the mission reaches. Unless `fitRange` is given, they are the same whatever its altitudes. */
  get pieces(): readonly WindPiece[] {
    return (this.fittedPieces ??= this.fitPieces());
  }

  /** The pieces as sizing uses them: never short of the data, but for the paper's own. */
  private sizingPieces(): readonly Piece[] {
    const { fit, source, fitRange } = this.settings;
    if (fit === "published") return this.pieces;
    // Fitted pieces would break elsewhere from one day to the next, and make the design jump.
    if (isClimatology(source) && !fitRange) return chordPieces(this.finerNearGround());
    return this.pieces.flatMap((piece) => guardedPieces(piece, this.whole, this.altitudes));
  }

  /** There the wind bends too sharply for chords between the usual points. */
  private finerNearGround(): Profile {
    if (this.profile.altitudes[1] > NEAR_GROUND) return this.profile;
    const altitudes = this.profile.altitudes.flatMap((altitude, at, all) =>
      at > 0 && altitude <= NEAR_GROUND ? evenlySpaced(all[at - 1], altitude, 4).slice(1) : altitude,
    );
    return { altitudes, speeds: altitudes.map((altitude) => this.speedAt(altitude)) };
  }

  private fitPieces(): readonly WindPiece[] {
    const { fit, source, fitRange } = this.settings;
    if (fit === "published") return publishedPieces();
    if (this.saved) return this.saved.pieces;
    if (fitRange) return fitWindPieces(this.profile, isClimatology(source));
    const reaches = ([low, high]: Range): boolean => low <= this.altitudes[1] && high >= this.altitudes[0];
    if (!isClimatology(source)) return fitWindPieces(this.all, false).filter(({ range }) => reaches(range));
    const [low, high] = rangeOf(this.all);
    const breaks = BREAKS.filter((altitude) => altitude > low);
    return [low, ...breaks]
      .map((foot, at): Range => [foot, breaks.at(at) ?? high])
      .filter(reaches)
      .flatMap((part) => fitWindPieces(cover(this.all, part, false), true))
      .filter(({ range }) => reaches(range));
  }

  get polynomial(): WindPolynomial {
    const { degree } = this.settings;
    const saved = this.saved?.polynomial;
    if (saved && (degree === undefined || degree === saved.coefficients.length - 1)) return saved;
    return (this.fittedPolynomial ??= within(["wind", "degree"], () =>
      fitWindPolynomial(this.profile, degree),
    ));
  }

  /** The logarithm of the fitted speed, without making every band. */
  logSpeedAt(fit: FitKind, altitude: number): number {
    const holds = ({ range }: Pick<Band, "range">): boolean => altitude >= range[0] && altitude <= range[1];
    if (fit === "data" || fit === "sp")
      return this.bands(fit).find(holds)?.curves["wind.speed"].log(altitude) ?? NaN;
    const piece = (this.madePieces ?? this.chordAt(altitude) ?? (this.madePieces = this.sizingPieces())).find(
      holds,
    );
    return piece ? Math.log(pieceAt(piece, altitude)) : NaN;
  }

  /** The one piece of a climatology that holds an altitude. */
  private chordAt(altitude: number): Piece[] | undefined {
    const { source, fitRange, fit } = this.settings;
    if (!isClimatology(source) || fitRange || fit === "published" || altitude <= NEAR_GROUND)
      return undefined;
    const all = sampledAltitudes(source);
    const at = intervalOf(all, altitude);
    const altitudes = [all[at], all[at + 1]];
    return chordPieces({
      altitudes,
      speeds: altitudes.map((this.madeCurve ??= windCurve(this.settings, this.site))),
    });
  }

  bands(fit: FitKind): Band[] {
    let bands = this.madeBands.get(fit);
    bands ??=
      fit === "data"
        ? dataBands(this.profile)
        : fit === "sp"
          ? polynomialBands(this.polynomial, this.polynomial.range)
          : (this.madePieces ??= this.sizingPieces()).map(pieceBand);
    this.madeBands.set(fit, bands);
    return bands;
  }
}

const recent = new Map<string, { data: unknown; wind: SiteWind }>();

/** The same as `new SiteWind`, but a study that changes only the aircraft does not fit the wind again. */
export function siteWind(settings: WindSettings, site: Site | undefined, altitudes: Range): SiteWind {
  const { source, percentile, degree, fitRange, fit, longitude } = settings;
  const cell =
    typeof source === "object" && source.kind === "wind-table" ? cellAt(settings, source, site) : undefined;
  const key = JSON.stringify([
    isClimatology(source) && [source, site, longitude],
    cell && [cell.place, cell.month],
    percentile,
    degree,
    fitRange,
    altitudes,
    fit === "published",
  ]);
  const data = cell?.speeds ?? source;
  const known = recent.get(key);
  if (known && known.data === data) return known.wind;
  if (recent.size >= 50) recent.clear();
  const wind = new SiteWind(settings, site, altitudes);
  recent.set(key, { data, wind });
  return wind;
}

/** The paper writes each as V^power ≥ Σ coefficient · h^exponent. */
function publishedPieces(): WindPiece[] {
  return paper.published.map(({ range: [low, high], power, terms }) => {
    const reference = Math.sqrt(low * high);
    const piece: Piece = {
      range: [low, high],
      reference,
      softness: power,
      terms: terms.map(([coefficient, exponent]) => [
        (Math.log(coefficient) + exponent * Math.log(reference)) / power,
        exponent / power,
      ]),
    };
    return { ...piece, ...measureErrors(paper, piece.range, (altitude) => pieceAt(piece, altitude)) };
  });
}
