import { airAt, type Air } from "../../../models/physics/standard-atmosphere.js";
import { evaluate } from "../../algebra/model.js";
import type { Signomial } from "../../algebra/signomial.js";
import { PolarTable } from "../../fitting/polar-fit.js";
import type { Candidate } from "../sizing/candidate.js";

/** Level flight at one altitude and speed. Powers are electrical. */
export interface FlightState {
  readonly altitude: number;
  readonly airspeed: number;
  readonly liftCoefficient: number;
  readonly liftToDrag: number;
  readonly propulsionPower: number;
  readonly power: number;
  /** Whether the motors can give that much. */
  readonly withinMotors: boolean;
}

/**
 * A finished aircraft in level flight. Nothing is optimised here: the air is exact, the drag comes from the polars
 * themselves, and momentum theory is solved in closed form. Drags and loads are those that the components add up.
 */
export class Flight {
  private readonly logValues: Map<number, number>;
  private readonly table?: PolarTable;
  private readonly expressions = new Map<string, Signomial | undefined>();
  private readonly economical = new Map<number, number>();

  /** `candidate` must stay active while this is used. */
  constructor(
    private readonly candidate: Candidate,
    private readonly flightCase: number,
  ) {
    this.logValues = new Map(candidate.logValues);
    const { polar } = candidate.task.study;
    this.table =
      polar && candidate.assembly.model.symbols.knows("wing.roughness")
        ? new PolarTable(polar.polars)
        : undefined;
  }

  /** The value of a name at the state last flown, or `otherwise` if the model has no such name. */
  value(name: string, otherwise = NaN): number {
    const terms = this.termsOf(name);
    return terms ? evaluate(terms, this.logValues) : otherwise;
  }

  air(altitude: number): Air {
    return airAt(this.candidate.task.environments[0].layers, altitude);
  }

  at(altitude: number, airspeed: number): FlightState {
    const air = this.air(altitude);
    this.set("flight.altitude", altitude);
    this.set("flight.airspeed", airspeed);
    for (const quantity of ["density", "pressure", "temperature", "viscosity"] as const)
      this.set(`atmosphere.${quantity}`, air[quantity]);
    const dynamicPressure = (air.density * airspeed ** 2) / 2;
    const weight = this.value("aircraft.weight");
    const area = this.value("wing.area");
    const liftCoefficient = weight / (dynamicPressure * area);
    const reynolds =
      (air.density * airspeed * area) / (this.value("wing.span") * this.value("atmosphere.viscosity"));
    this.set("wing.liftCoefficient", liftCoefficient);
    this.set("wing.reynolds", reynolds);
    this.set(
      "wing.profileDrag",
      this.table
        ? this.value("wing.roughness") * this.table.drag(liftCoefficient, reynolds)
        : this.value("wing.polarDrag"),
    );

    const drag = dynamicPressure * this.value("total.dragArea");
    this.set("flight.drag", drag);
    this.set(
      "propulsion.discEfficiency",
      2 / (1 + Math.sqrt(1 + drag / (dynamicPressure * this.value("propulsion.discArea")))),
    );
    const propulsionPower = this.value("propulsion.power", 0);
    const withinMotors =
      propulsionPower * this.value("propulsion.driveEfficiency", 1) <=
      1.05 * this.value("propulsion.installedPower", Infinity);
    return {
      altitude,
      airspeed,
      liftCoefficient,
      liftToDrag: weight / drag,
      propulsionPower,
      power: this.value("total.power"),
      withinMotors,
    };
  }

  /** The least power at which it can hold station, or else the state at the airspeed that the config fixes. */
  against(altitude: number, windSpeed: number): FlightState {
    return this.at(
      altitude,
      this.candidate.task.study.fixed.get("flight.airspeed") ??
        Math.max(windSpeed, this.economicalSpeed(altitude)),
    );
  }

  /** The speed of least power that keeps the margin on the stall, and stays inside the polars. */
  economicalSpeed(altitude: number): number {
    let speed = this.economical.get(altitude);
    if (speed !== undefined) return speed;
    const air = this.air(altitude);
    const reynoldsPerSpeed =
      (air.density * this.value("wing.area")) / (this.value("wing.span") * air.viscosity);
    const speedAtUnitLift = Math.sqrt(
      (2 * this.value("aircraft.weight")) / (air.density * this.value("wing.area")),
    );
    let low = speedAtUnitLift;
    for (let pass = 0; pass < 4; pass++) {
      const stall = this.table?.maxLift(reynoldsPerSpeed * low) ?? this.value("wing.maxLift", 1.5);
      low = (this.value("wing.stallMargin", 1) * speedAtUnitLift) / Math.sqrt(stall);
    }
    if (this.table) low = Math.max(low, this.value("wing.leastReynolds") / reynoldsPerSpeed);

    let high = 2 * low;
    while (high - low > 1e-3 * low) {
      speed = (low + high) / 2;
      if (this.at(altitude, speed * 1.0004).power > this.at(altitude, speed).power) high = speed;
      else low = speed;
    }
    this.economical.set(altitude, low);
    return low;
  }

  private termsOf(name: string): Signomial | undefined {
    if (!this.expressions.has(name)) {
      const { model } = this.candidate.assembly;
      this.expressions.set(
        name,
        name.startsWith("total.") || model.symbols.knows(name)
          ? model.expression(name, this.flightCase)
          : undefined,
      );
    }
    return this.expressions.get(name);
  }

  /** Does nothing for a name that is not a variable of this model, or a value that it could not give. */
  private set(name: string, value: number): void {
    const index = this.termsOf(name)?.[0].variables.at(0);
    if (index !== undefined && value > 0) this.logValues.set(index, Math.log(value));
  }
}
