// Reads a workbook by turning one of its sheets into delimited text, a row to a line, as it streams.
import { describe, invalid, TempointError } from '../../../bindings/error.js';
import { type Chunks, type RangeSource, utf8 } from '../input/chunks.js';
import { Lookahead } from '../input/queue.js';
import { LenientDecoder } from '../input/text.js';
import { unwrap } from '../input/unwrap.js';
import { option } from '../options.js';
import { type Attributes, withoutPrefix, type XmlHandler, XmlParser } from '../xml/parser.js';
import { type ArchiveReading, holdsNothing, listed } from './parts.js';
import { type CellLookups, formatKind, plainText, SheetRows } from './sheet.js';
import { contentOfEntry, type ZipEntry } from './zip.js';

interface Sheet {
  name: string;
  isHidden: boolean;
  path: string;
}

class Workbook {
  readonly sheets: Sheet[] = [];
  private readonly lookups: CellLookups = { texts: [], formats: [], is1904: false };
  private readonly reading: ArchiveReading;
  private readonly file: RangeSource;
  private readonly entries: Map<string, ZipEntry>;

  constructor(reading: ArchiveReading, file: RangeSource, entries: ZipEntry[]) {
    this.reading = reading;
    this.file = file;
    this.entries = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  }

  /** Parses a part, and pauses after each chunk. */
  private async *parse(path: string, handlerFor: (xml: XmlParser) => XmlHandler): AsyncGenerator<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (entry === undefined) throw invalid(`The workbook is damaged: it lacks ${describe(path)}`);
    const xml = new XmlParser(new LenientDecoder(), handlerFor);
    const bytes = contentOfEntry(this.file, entry, this.reading.expansion);
    try {
      const { content } = await unwrap(new Lookahead(bytes), undefined);
      for await (const chunk of content.rest()) yield xml.write(chunk);
      yield xml.end();
    } finally {
      bytes.return().catch(() => undefined);
    }
  }

  private async visit(path: string, handlerFor: (xml: XmlParser) => Partial<XmlHandler>): Promise<void> {
    const steps = this.parse(path, (xml) => ({ enter: () => undefined, leave: () => undefined, ...handlerFor(xml) }));
    while (!(await steps.next()).done) this.reading.table.options.signal?.throwIfAborted();
  }

  async open(): Promise<void> {
    const parts: { id: string; type: string; path: string }[] = [];
    await this.visit('xl/_rels/workbook.xml.rels', () => ({
      enter: (_, { Id: id, Type: type = '', Target: target = '' }) =>
        void parts.push({ id, type, path: target.startsWith('/') ? target.slice(1) : `xl/${target}` }),
    }));
    const enter = (name: string, attributes: Attributes): void => {
      if (name === 'workbookPr') this.lookups.is1904 ||= /^(?:1|true)$/.test(attributes.date1904);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => withoutPrefix(key) === 'id')?.[1];
      const part = parts.find((candidate) => candidate.id === id && candidate.type.endsWith('/worksheet'));
      if (part)
        this.sheets.push({ name: attributes.name ?? '', isHidden: /hidden/i.test(attributes.state), path: part.path });
    };
    await this.visit('xl/workbook.xml', () => ({ enter }));
    const pathOf = (type: string): string | undefined => parts.find((part) => part.type.endsWith(type))?.path;
    const [texts, styles] = [pathOf('/sharedStrings'), pathOf('/styles')];
    if (texts && this.entries.has(texts.toLowerCase())) await this.readTexts(texts);
    if (styles) await this.readFormats(styles);
  }

  private readTexts(path: string): Promise<void> {
    let whole = '';
    return this.visit(path, (xml) => ({
      leave: (name, text) => {
        // rPh is a guide to pronunciation.
        if (name === 't' && xml.path.at(-1) !== 'rPh') whole += text;
        if (name !== 'si') return;
        this.lookups.texts.push(plainText(whole));
        whole = '';
      },
    }));
  }

  private readFormats(path: string): Promise<void> {
    const codes = new Map<string, string>();
    return this.visit(path, (xml) => ({
      enter: (name, { numFmtId = '0', formatCode = '' }) => {
        if (name === 'numFmt' && xml.path.at(-1) === 'numFmts') codes.set(numFmtId, formatCode);
        if (name === 'xf' && xml.path.at(-1) === 'cellXfs')
          this.lookups.formats.push(formatKind(Number(numFmtId), codes.get(numFmtId)));
      },
    }));
  }

  async *textOf({ path }: Sheet): Chunks {
    const { table, expansion } = this.reading;
    const rows = new SheetRows(this.lookups, table.options.separator, expansion);
    const steps = this.parse(path, (xml) => rows.following(xml));
    try {
      while (!(await steps.next()).done) yield utf8(rows.takeText());
    } finally {
      await steps.return(undefined);
    }
  }
}

function chosenSheets(sheets: Sheet[], wanted: string | number | undefined): Sheet[] {
  if (sheets.length === 0) throw invalid('The workbook is damaged: it has no sheet');
  if (wanted === undefined) return [...sheets].sort((a, b) => +a.isHidden - +b.isHidden);
  const isCalled = ({ name }: Sheet): boolean =>
    typeof wanted === 'string' && name.toLowerCase() === wanted.toLowerCase();
  const sheet = sheets.find(isCalled) ?? sheets[Number(wanted) - 1];
  if (sheet) return [sheet];
  throw invalid(`The workbook has no sheet ${describe(wanted)}. Set ${option('sheet')} to one of ${listed(sheets)}`);
}

/** Without the option, it reads the first sheet in which it finds the columns. */
export async function readWorkbook(reading: ArchiveReading, file: RangeSource, entries: ZipEntry[]): Promise<void> {
  const { table } = reading;
  const { sheet: wanted, format = 'xlsx' } = table.options;
  if (format !== 'xlsx') throw invalid(`The input is not in the format ${format}, but xlsx`);
  const workbook = new Workbook(reading, file, entries);
  await workbook.open();
  const sheets = chosenSheets(workbook.sheets, wanted);
  let refusal: TempointError | undefined;
  for (const [index, sheet] of sheets.entries()) {
    let isOpen = false;
    const text = workbook.textOf(sheet);
    try {
      await reading.readTable(text, () => (isOpen = true));
    } catch (error) {
      if (!(error instanceof TempointError)) throw error;
      const placed = new TempointError(error.code, `Sheet ${describe(sheet.name)}: ${error.message}`);
      if (isOpen || !(holdsNothing(error) || error.message.startsWith('Found no'))) throw placed;
      if (refusal === undefined || refusal.message.endsWith('is empty')) refusal = placed;
      table.report.notes.clear();
      continue;
    } finally {
      text.return().catch(() => undefined);
    }
    table.format = 'xlsx';
    table.honour('sheet');
    const others = sheets.slice(index + 1).filter(({ isHidden }) => !isHidden);
    if (others.length > 0)
      table.report.notes.add(
        `Sheet ${describe(sheet.name)} is read, and not ${listed(others)}. Set ${option('sheet')} to read another`,
      );
    return;
  }
  throw refusal;
}
