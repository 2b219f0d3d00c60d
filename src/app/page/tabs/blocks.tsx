import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Block } from "../../../report/blocks.js";
import { renderBlocks } from "../../../report/render/html-blocks.js";
import { Progress } from "../progress.js";
import type { Task } from "../use-task.js";
import { inApp } from "../wording.js";

/** The report's own drawing of some blocks, which escapes every text in them. */
export function Blocks({ blocks }: { blocks: readonly Block[] }): JSX.Element {
  const html = useMemo(
    () =>
      renderBlocks(
        blocks.map((block) => ("text" in block ? { ...block, text: inApp(block.text) } : block)),
        { document },
      ),
    [blocks],
  );
  return <div dangerouslySetInnerHTML={{ __html: html }} />;
}

interface Props {
  readonly title: string;
  readonly task: Task<unknown>;
  readonly doing: string;
  readonly isEven?: boolean;
  readonly blocks?: readonly Block[];
}

/** The blocks of a task under a title, faded while they are out of date. Nothing, if it has none. */
export function Part({ title, task, doing, blocks, isEven }: Props): JSX.Element | null {
  if (task.isCurrent && blocks?.length === 0) return null;
  return (
    <div class="part" aria-busy={task.isRunning}>
      {title && <h2>{title}</h2>}
      <Progress task={task} doing={doing} isEven={isEven} />
      {blocks && task.fault === undefined && (
        <div class={task.isCurrent ? "" : "stale"}>
          <Blocks blocks={blocks} />
        </div>
      )}
    </div>
  );
}
