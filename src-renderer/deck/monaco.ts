// Monaco with only the features that a deck needs.
import * as monaco from 'monaco-editor/editor/editor.api';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codeAction/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/documentSymbols/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/gotoSymbol/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/quickOutline/register';
import 'monaco-editor/features/rename/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordOperations/register';
import 'monaco-editor/languages/definitions/yaml/register';
import type { Place } from '../../solver/deck/diagnostics';
import { isDark, themeColour } from '../shell/preferences';

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

export { monaco };

export const rangeOf = ({ line, column, endLine, endColumn }: Place): monaco.Range =>
  new monaco.Range(line, column, endLine, endColumn);

export function applyTheme(): void {
  // Monaco reads only the long form, which the style sheet's minifier shortens.
  const colour = (name: string): string => themeColour(name).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  const tokens = {
    type: 'accent',
    string: 'text',
    'string.yaml': 'text',
    number: 'support',
    keyword: 'probe',
    comment: 'muted',
  };
  monaco.editor.defineTheme('fissura', {
    base: isDark.value ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(tokens).map(([token, name]) => ({ token, foreground: colour(name) })),
    colors: {
      ...Object.fromEntries(
        [1, 2, 3, 4, 5, 6].map((depth) => [`editorBracketHighlight.foreground${depth}`, colour('muted')]),
      ),
      'editor.background': colour('panel'),
      'editor.foreground': colour('text'),
      'editorLineNumber.foreground': `${colour('muted')}aa`,
      'editorLineNumber.activeForeground': colour('text'),
    },
  });
  monaco.editor.setTheme('fissura');
}

/** The stretch in which a text differs from the model's. */
function smallestEdit(
  model: monaco.editor.ITextModel,
  wanted: string,
): { range: monaco.Range; text: string } {
  const old = model.getValue();
  const shorter = Math.min(old.length, wanted.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === wanted[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
  // Neither end may part a pair of surrogates, or a CR from its LF.
  if (/[\r\ud800-\udbff]/.test(old[head - 1] ?? '')) head--;
  if (tail > 0 && /[\n\udc00-\udfff]/.test(old[old.length - tail])) tail--;
  const range = monaco.Range.fromPositions(model.getPositionAt(head), model.getPositionAt(old.length - tail));
  return { range, text: wanted.slice(head, wanted.length - tail) };
}

/** Changes no more than it must, so that the cursor, folds and scrolling stay. */
export function showText(model: monaco.editor.ITextModel, text: string): void {
  const eol = text.includes('\r\n')
    ? monaco.editor.EndOfLineSequence.CRLF
    : monaco.editor.EndOfLineSequence.LF;
  if (model.getEndOfLineSequence() !== eol) model.setEOL(eol);
  const wanted = text.replace(/\r\n?|\n/g, model.getEOL());
  if (wanted !== model.getValue()) model.applyEdits([smallestEdit(model, wanted)]);
}
