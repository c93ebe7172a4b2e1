// Hands what the deck's language knows to Monaco.
import { InputFault, type Path, type Repair, sentence } from '../../../solver/deck/diagnostics';
import { DeckSource, entriesAt } from '../../../solver/deck/source';
import { mentionsIn, renameEntry } from '../../../solver/study/names';
import { showFailure } from '../../shell/questions';
import { useInspection } from '../inspection';
import { monaco, rangeOf } from '../monaco';
import { useDeck } from '../store';
import { completionsAt } from './completion';
import { cursorAt } from './cursor';
import { helpAt, mentionAt } from './hover';

type Model = monaco.editor.ITextModel;

const { languages } = monaco;
const { Property, EnumMember, Reference, Variable, Function: Callable, Unit } = languages.CompletionItemKind;
const KINDS = {
  key: Property,
  value: EnumMember,
  place: Reference,
  parameter: Variable,
  function: Callable,
  unit: Unit,
};
const REPAIR = 'fissura.repair';

const between = (model: Model, start: number, end: number): monaco.Range =>
  monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
/** The model's own text, whose line ends may differ from a mixed file's. */
const sourceOf = (model: Model): DeckSource => new DeckSource(model.getValue(), '');

function definitionAt(model: Model, position: monaco.Position) {
  const source = sourceOf(model);
  const mention = mentionAt(source, model.getOffsetAt(position));
  const definition = mentionsIn(source).find(
    ({ kind, name, defines }) => defines && kind === mention?.kind && name === mention.name,
  );
  return mention && definition && { mention, definition };
}

function symbolsUnder(source: DeckSource, path: Path): monaco.languages.DocumentSymbol[] {
  return entriesAt(source.data, path).flatMap(([name]) => {
    const [own, extent] = [[...path, name], source.extentOf([...path, name])];
    const hasEntries =
      path.length === 0 || (path.length === 1 && ['geometry', 'mesh'].includes(String(path[0])));
    const kind =
      path.length === 0
        ? languages.SymbolKind.Module
        : path[0] === 'parameters'
          ? languages.SymbolKind.Variable
          : languages.SymbolKind.Field;
    const children = hasEntries ? symbolsUnder(source, own) : [];
    return extent
      ? [
          {
            name,
            detail: '',
            kind,
            tags: [],
            range: rangeOf(extent),
            selectionRange: rangeOf(source.locate(own, 'key')),
            children,
          },
        ]
      : [];
  });
}

export function registerProviders(): monaco.IDisposable[] {
  const [deck, inspection] = [useDeck(), useInspection()];

  /** A name that others refer to, or else the name of an entry such as a condition. */
  function renameTarget(
    model: Model,
    position: monaco.Position,
  ): { path: Path; range: monaco.Range } | undefined {
    const { mention, definition } = definitionAt(model, position) ?? {};
    if (mention && definition?.defines)
      return { path: definition.defines, range: between(model, mention.start, mention.end) };
    const { path, isOnKey, range } = cursorAt(sourceOf(model), model.getOffsetAt(position));
    const parent = deck.root.at(path.slice(0, -1));
    return isOnKey && range && parent?.kind === 'record' && !parent.notes.keyExample
      ? { path, range: between(model, ...range) }
      : undefined;
  }

  return [
    languages.registerCompletionItemProvider('yaml', {
      triggerCharacters: [' ', '.', '{'],
      provideCompletionItems(model, position, { triggerCharacter }) {
        const offset = model.getOffsetAt(position);
        const { start, items } = completionsAt(
          model.getValue(),
          offset,
          inspection.preview?.sets.map(([name]) => name),
        );
        // Enter after a space should end the line, unless one of a few words has to come there.
        const offered = items.filter(
          ({ kind }) => triggerCharacter !== ' ' || ['value', 'place'].includes(kind),
        );
        const suggestions = offered.map(({ label, kind, snippet, detail, help }, i) => ({
          label,
          detail,
          documentation: help,
          kind: KINDS[kind],
          sortText: String(i).padStart(5, '0'),
          range: between(model, start, offset),
          insertText: snippet,
          insertTextRules:
            kind === 'place' ? undefined : languages.CompletionItemInsertTextRule.InsertAsSnippet,
          command: snippet.endsWith(': ') ? { id: 'editor.action.triggerSuggest', title: '' } : undefined,
        }));
        return { suggestions, incomplete: true };
      },
    }),
    languages.registerHoverProvider('yaml', {
      provideHover(model, position) {
        const help = helpAt(sourceOf(model), deck.root, deck.scope, model.getOffsetAt(position));
        // The user's text stays text, and is not read as Markdown.
        return (
          help && {
            range: between(model, ...help.range),
            contents: help.lines.map((line) => ({ value: line.replace(/[!-/:-@[-`{-~]/g, '\\$&') })),
          }
        );
      },
    }),
    monaco.editor.registerCommand(REPAIR, (_, repair: Repair) => inspection.repair(repair)),
    languages.registerCodeActionProvider('yaml', {
      provideCodeActions(_, range, { markers }) {
        const here = inspection.diagnostics.filter(
          (found) =>
            !inspection.isElsewhere(found) &&
            found.line <= range.endLineNumber &&
            range.startLineNumber <= found.endLine,
        );
        const actions = here.flatMap((found) =>
          (found.repairs ?? []).map((repair) => ({
            title: repair.title,
            kind: 'quickfix',
            diagnostics: markers.filter(({ message }) => message === sentence(found)),
            command: { id: REPAIR, title: repair.title, arguments: [repair] },
          })),
        );
        return { actions, dispose() {} };
      },
    }),
    languages.registerDefinitionProvider('yaml', {
      provideDefinition(model, position) {
        const { definition } = definitionAt(model, position) ?? {};
        return definition && { uri: model.uri, range: between(model, definition.start, definition.end) };
      },
    }),
    languages.registerRenameProvider('yaml', {
      resolveRenameLocation(model, position) {
        const { range } = renameTarget(model, position) ?? {};
        return range
          ? { range, text: model.getValueInRange(range) }
          : {
              range: between(model, 0, 0),
              text: '',
              rejectReason: 'Only the names that this deck defines can be renamed.',
            };
      },
      provideRenameEdits(model, position, name) {
        try {
          const renamed = renameEntry(
            model.getValue(),
            renameTarget(model, position)?.path ?? [],
            name.trim(),
          );
          // Line by line, so that the cursor stays where it is.
          const edits = renamed.split(model.getEOL()).flatMap((text, i) => {
            const range = new monaco.Range(i + 1, 1, i + 1, model.getLineMaxColumn(i + 1));
            return text === model.getLineContent(i + 1)
              ? []
              : [{ resource: model.uri, versionId: model.getVersionId(), textEdit: { range, text } }];
          });
          return { edits };
        } catch (fault) {
          if (!(fault instanceof InputFault)) throw fault;
          showFailure(fault);
          return { edits: [] };
        }
      },
    }),
    languages.registerDocumentSymbolProvider('yaml', {
      provideDocumentSymbols: (model) => symbolsUnder(sourceOf(model), []),
    }),
  ];
}
