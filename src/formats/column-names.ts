// What the name of a column or measure says, whatever its spacing, case and accents.

export const withoutAccents = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '');

/** A name as `joined:in words`, in lower case and without a unit in brackets. */
export function keyOfName(name: string): string {
  const parts = withoutAccents(name.slice(0, 200))
    .replace(/(?<=\S\s*)[([].*[)\]]/, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu);
  return `${parts?.join('') ?? ''}:${parts?.join(' ') ?? ''}`;
}

const ANGLE_WORDS = `heading hdg hdt hdm course crs cog bearing brg direction dir azimuth azi yaw compass trk
  wd wdir wdr drct twd awd twa awa mwd gdr kurs richtung rumbo direccion`;
const ANGLE = new RegExp(
  `:(?:.* )?(?:${ANGLE_WORDS.split(/\s+/).join('|')})(?:\\d+m?)?(?: |$)|` +
    '^(?:(?:true|mag|magnetic|gps|ground)(?:track|heading|course)|track(?:angle|deg|true)?|' +
    '.*(?:wind|wave|swell|current|gust)(?:from|to)?(?:dir|direction|deg|degrees?|angle|richtung)(?:\\d+m?)?):',
);
/** Such as `heading_accuracy` or `yaw_rate`, which do not wrap. */
const ABOUT_AN_ANGLE = /[: ](?:rate|acc|accuracy|error|err|std|stddev|sd|sigma|change|diff|delta)(?: |$)/;

/** Whether a measure of this name is a direction, which must not sweep through south on its way past north. */
export function isAngleName(name: string): boolean {
  const key = keyOfName(name);
  return ANGLE.test(key) && !ABOUT_AN_ANGLE.test(key);
}
