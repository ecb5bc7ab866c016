// The licences of bundled packages ask that their notices travel with the code.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** Writes the licence of each package that one of the bundled `files` belongs to. */
export function writeNotices(files, path = 'dist/NOTICES.txt') {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    // Some packages are published without the licence file of their repository.
    const file = licence ? `${folder}/${licence}` : `scripts/build/licences/${name}.txt`;
    if (!existsSync(file)) throw new Error(`${name} is bundled, and has no licence file`);
    return `${name} ${version}\n\n${readFileSync(file, 'utf8').trim()}\n`;
  });
  writeFileSync(path, ["tempoint's built files hold code from these packages.\n", ...notices].join('\n----\n\n'));
}
