import type { Report } from "../../report/blocks.js";
import { designReport } from "../../report/design-report.js";
import { Display } from "../../report/display.js";
import { geometryOf } from "../../report/export/export.js";
import { pageData, type PageData } from "../../report/what-if.js";
import { analysisOf, type Asked } from "./analyses.js";
import { builtFor } from "./studies.js";

export type Format = "result" | "avl" | "xflr5" | "flow5" | "stl" | "csv";

/** The files of AVL and of a plane's XML are one set, and so come as a zip. */
export async function download({
  question,
  stem,
  format,
}: Asked & { stem: string; format: Format }): Promise<{ file: File; warnings: readonly string[] }> {
  if (format === "result")
    return {
      file: new File([`${JSON.stringify(analysisOf(question).result, null, 2)}\n`], `${stem}-result.json`),
      warnings: [],
    };
  const xml = format === "xflr5" || format === "flow5" ? format : undefined;
  const name = `${stem}.${xml ? "xml" : format}`;
  const { files, warnings } = geometryOf(builtFor(question), name, xml);
  if (format === "stl" || format === "csv") return { file: new File([files[name]], name), warnings };
  const { BlobWriter, TextReader, ZipWriter } = await import("@zip.js/zip.js/lib/zip-core-custom.js");
  const zip = new ZipWriter(new BlobWriter(), { useWebWorkers: false, level: 0 });
  for (const [member, text] of Object.entries(files)) await zip.add(member, new TextReader(text));
  return { file: new File([await zip.close()], `${stem}-${format}.zip`), warnings };
}

/** Its charts need a document, so the page draws it. */
export function report({ question, units }: Asked): { report: Report; data: PageData } {
  const [analysis, display] = [analysisOf(question), new Display(units)];
  return { report: designReport(analysis, display), data: pageData(analysis, display) };
}
