import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputFault } from '../deck/diagnostics';
import { readCsvNumbers } from '../formats/csv';
import { readPvd } from '../formats/vtu';
import { FORMAT_VERSION, RESULT_FILES, type Results, type Summary } from '../post/results';
import { readDeckText } from './files';

function summaryIn(folder: string): Summary | undefined {
  try {
    const summary = JSON.parse(readFileSync(join(folder, RESULT_FILES.summary), 'utf8')) as Partial<Summary>;
    return typeof summary.fissura === 'number' ? (summary as Summary) : undefined;
  } catch {
    return undefined;
  }
}

export const holdsResults = (folder: string): boolean => summaryIn(folder) !== undefined;

/** Throws InputFault. */
export function readResults(folder: string): Results {
  const summary = summaryIn(folder);
  if (!summary)
    throw new InputFault(
      `"${folder}" has no readable ${RESULT_FILES.summary}.`,
      'Choose the folder that a run wrote.',
    );
  if (summary.fissura > FORMAT_VERSION) {
    throw new InputFault(
      `These results have format ${summary.fissura}, and this version reads ${FORMAT_VERSION}.`,
      'Open them with a newer Fissura.',
    );
  }
  const text = (name: string): string => readDeckText(join(folder, name));
  return {
    summary,
    rows: readCsvNumbers(text(RESULT_FILES.history)),
    frames: readPvd(text(RESULT_FILES.collection)),
    deck: text(RESULT_FILES.deck),
  };
}
