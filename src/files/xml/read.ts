// Chooses the reader of an XML file by its root.
import { WGS84 } from '../../../bindings/columns.js';
import { describe, invalid, unsupported } from '../../../bindings/error.js';
import type { FixTable, FormatReader } from '../collect/table.js';
import { latin1 } from '../input/text.js';
import { withoutPrefix, type XmlHandler, XmlParser } from './parser.js';

type Handler = new (table: FixTable, xml: XmlParser) => XmlHandler;

const FORMATS: { format: 'gpx' | 'kml' | 'tcx'; roots: string[]; load(): Promise<Handler> }[] = [
  { format: 'gpx', roots: ['gpx'], load: async () => (await import('../gpx/read.js')).GpxReader },
  {
    format: 'kml',
    roots: ['kml', 'Document', 'Folder'],
    load: async () => (await import('../devices/kml.js')).KmlReader,
  },
  { format: 'tcx', roots: ['TrainingCenterDatabase'], load: async () => (await import('../devices/tcx.js')).TcxReader },
];

export async function xmlReader(table: FixTable, head: Uint8Array): Promise<FormatReader> {
  const given = table.options.format;
  const root = withoutPrefix(/<([a-zA-Z_][^\s/>]*)/.exec(latin1(head).replace(/<!--[^]*?(?:-->|$)/g, ''))?.[1] ?? '');
  // A root that lies past a long comment is taken to be the usual one.
  const found = FORMATS.find(({ format, roots }) => (root ? roots.includes(root) : format === (given ?? 'gpx')));
  if (found === undefined)
    throw unsupported(`The input is XML with the root ${describe(root)}, and only GPX, KML and TCX can be read`);
  if ((given ?? found.format) !== found.format)
    throw invalid(`The input is not in the format ${given}, but ${found.format}`);
  table.format = found.format;
  table.stateSrid(WGS84);
  const Reader = await found.load();
  return new XmlParser(table.text, (xml) => new Reader(table, xml));
}
