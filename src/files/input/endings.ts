/** The names of the files that may hold tracks or readings, among others in a folder or an archive. */
export const FILE_ENDINGS =
  /\.(?:csv|tsv|txt|plt|gpx|(?:geo|mf|nd)?jsonl?|rec|fit|tcx|km[lz]|nme?a|igc|xls[xm]|zip|(?:geo)?parquet|arrows?|feather)(?:\.gz)?$/i;
