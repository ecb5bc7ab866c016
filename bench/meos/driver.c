/*
 * Times one operation of MEOS: driver FOLDER OPERATION SECONDS SPATIAL_REF_SYS_CSV. FOLDER has the input, a file of doubles for each column.
 * Prints the median microseconds of a call, with its result freed, and then the numbers of digest() in operations.mjs.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <meos.h>
#include <meos_geo.h>

typedef enum { NUMBER, FLOATS, BOOLEANS, POINTS, TEXT, WKB, JSON } Kind;

typedef struct {
  int count;
  TimestampTz *times;
  double *values, *x, *y;
} Series;

static const char *folder;
static bool geodetic;
static Series series[2];
static Temporal *a, *b;
static void *operand;
static size_t byte_count;
static TimestampTz *probes;
static int probe_count, probe;
static volatile double number;

static double *column(const char *name, const char *suffix, int *count) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s%s", folder, name, suffix);
  FILE *file = fopen(path, "rb");
  if (!file) perror(path), exit(2);
  fseek(file, 0, SEEK_END);
  *count = ftell(file) / sizeof(double);
  rewind(file);
  double *items = malloc(*count * sizeof(double));
  if (fread(items, sizeof(double), *count, file) != (size_t)*count) perror(path), exit(2);
  fclose(file);
  return items;
}

/* From epoch milliseconds to microseconds since 2000. */
static TimestampTz *time_column(const char *name, const char *suffix, int *count) {
  double *items = column(name, suffix, count);
  TimestampTz *times = malloc(*count * sizeof(TimestampTz));
  for (int i = 0; i < *count; i++) times[i] = ((TimestampTz)items[i] - 946684800000) * 1000;
  return times;
}

static Series read_series(const char *name) {
  Series s;
  s.times = time_column(name, ".times", &s.count);
  s.values = column(name, ".values", &s.count);
  s.x = column(name, geodetic ? ".lon" : ".x", &s.count);
  s.y = column(name, geodetic ? ".lat" : ".y", &s.count);
  return s;
}

static Temporal *make_float(const Series *s) {
  TInstant **instants = malloc(s->count * sizeof(TInstant *));
  for (int i = 0; i < s->count; i++) instants[i] = tfloatinst_make(s->values[i], s->times[i]);
  TSequence *sequence = tsequence_make((const TInstant **)instants, s->count, true, true, LINEAR, true);
  for (int i = 0; i < s->count; i++) free(instants[i]);
  free(instants);
  return (Temporal *)sequence;
}

static Temporal *make_point(const Series *s) {
  int srid = geodetic ? 4326 : 0;
  return (Temporal *)tpointseq_make_coords(s->x, s->y, NULL, s->times, s->count, srid, geodetic, true, true, LINEAR, true);
}

static void *periods_of(const char *name, bool as_set) {
  int count;
  TimestampTz *bounds = time_column(name, "", &count);
  Span *spans = malloc(count / 2 * sizeof(Span));
  for (int k = 0; k < count / 2; k++) spans[k] = *tstzspan_make(bounds[2 * k], bounds[2 * k + 1], true, false);
  return as_set ? (void *)spanset_make(spans, count / 2) : spans;
}

static void *star(void) {
  int count;
  double *ring = column("ring", "", &count);
  char *text = malloc(count * 32 + 32), *end = text + sprintf(text, "POLYGON((");
  for (int k = 0; k < count; k += 2) end += sprintf(end, "%s%.17g %.17g", k ? "," : "", ring[k], ring[k + 1]);
  strcpy(end, "))");
  return geom_in(text, -1);
}

static void *keep(double value) { return number = value, NULL; }

static void *value_at(void) {
  double value;
  tfloat_value_at_timestamptz(a, probes[probe++ & (probe_count - 1)], true, &value);
  return keep(value);
}

#define WKB_LITTLE_ENDIAN 0x08

/* id, whether the operands are points, the kind of result, the other operand, and the call. */
#define OPERATIONS(X)                                                                                     \
  X(build_float, false, FLOATS, NULL, make_float(series))                                                 \
  X(build_point, true, POINTS, NULL, make_point(series))                                                  \
  X(value_at, false, NUMBER, NULL, value_at())                                                            \
  X(at_period, false, FLOATS, periods_of("middle", false), temporal_at_tstzspan(a, operand))              \
  X(at_periods, false, FLOATS, periods_of("periods", true), temporal_at_tstzspanset(a, operand))          \
  X(at_value, false, FLOATS, NULL, tfloat_at_value(a, 0.5))                                               \
  X(at_span, false, FLOATS, floatspan_make(-2, 2, true, true), tnumber_at_span(a, operand))               \
  X(tw_avg, false, NUMBER, NULL, keep(tnumber_twavg(a)))                                                  \
  X(add, false, FLOATS, NULL, add_tnumber_tnumber(a, b))                                                  \
  X(less, false, BOOLEANS, NULL, tlt_temporal_temporal(a, b))                                             \
  X(length, true, NUMBER, NULL, keep(tpoint_length(a)))                                                   \
  X(speed, true, FLOATS, NULL, tpoint_speed(a))                                                           \
  X(distance, true, FLOATS, NULL, tdistance_tgeo_tgeo(a, b))                                              \
  X(within, true, BOOLEANS, NULL, tdwithin_tgeo_tgeo(a, b, 300, false, false))                            \
  X(at_geometry, true, POINTS, star(), tpoint_at_geom(a, operand, NULL))                                  \
  X(simplify, true, POINTS, NULL, temporal_simplify_dp(a, 100, true))                                     \
  X(read_text, true, POINTS, tspatial_as_text(a, 15), tgeompoint_in(operand))                             \
  X(write_text, true, TEXT, NULL, tspatial_as_text(a, 15))                                                \
  X(read_wkb, true, POINTS, temporal_as_wkb(a, WKB_LITTLE_ENDIAN, &byte_count), temporal_from_wkb(operand, byte_count)) \
  X(write_wkb, true, WKB, NULL, temporal_as_wkb(a, WKB_LITTLE_ENDIAN, &byte_count))                       \
  X(read_json, true, POINTS, temporal_as_mfjson(a, false, 0, 15, NULL), tgeompoint_from_mfjson(operand))  \
  X(write_json, true, JSON, NULL, temporal_as_mfjson(a, false, 0, 15, NULL))

#define DEFINE(id, points, kind, other, call)       \
  static void *prepare_##id(void) { return other; } \
  static void *run_##id(void) { return call; }
OPERATIONS(DEFINE)

typedef struct {
  const char *id;
  bool points;
  Kind kind;
  void *(*prepare)(void), *(*run)(void);
} Operation;

#define LIST(id, points, kind, other, call) {#id, points, kind, prepare_##id, run_##id},
static const Operation operations[] = {OPERATIONS(LIST){0}};

static double seconds_of(const Temporal *value) {
  if (!value) return 0;
  Interval *duration = temporal_duration(value, false);
  return duration->day * 86400.0 + duration->time / 1e6;
}

static void print_digest(Kind kind, void *result) {
  if (kind == NUMBER) return (void)printf(" %.17g", number);
  if (!result) return (void)printf(" 0");
  if (kind == TEXT) result = tgeompoint_in(result);
  if (kind == WKB) result = temporal_from_wkb(result, byte_count);
  if (kind == JSON) result = tgeompoint_from_mfjson(result);
  printf(" %.17g", seconds_of(result));
  if (kind == BOOLEANS) return (void)printf(" %.17g", seconds_of(tbool_at_value(result, true)));
  printf(" %.17g %d", kind == FLOATS ? tnumber_twavg(result) : tpoint_length(result), temporal_num_instants(result));
}

static double now(void) {
  struct timespec clock;
  clock_gettime(CLOCK_MONOTONIC, &clock);
  return clock.tv_sec + clock.tv_nsec / 1e9;
}

static int ascending(const void *x, const void *y) { return (*(double *)x > *(double *)y) - (*(double *)x < *(double *)y); }

/* The median over batches of at least 5 ms. */
static double seconds_per_call(const Operation *operation, double budget) {
  static double samples[4096];
  int count = 0, batch = 1;
  for (double begin = now(); count < 4096 && (count < 3 || now() - begin < budget);) {
    double start = now();
    for (int k = 0; k < batch; k++) free(operation->run());
    double elapsed = now() - start;
    if (elapsed < 0.005 && count == 0) batch *= 2;
    else samples[count++] = elapsed / batch;
  }
  qsort(samples, count, sizeof(double), ascending);
  return samples[count / 2];
}

int main(int argc, char **argv) {
  if (argc != 5) return fprintf(stderr, "usage: driver FOLDER OPERATION SECONDS SPATIAL_REF_SYS_CSV\n"), 2;
  folder = argv[1];
  geodetic = strncmp(argv[2], "globe_", 6) == 0;
  const Operation *operation = operations;
  while (operation->id && strcmp(operation->id, argv[2] + (geodetic ? 6 : 0)) != 0) operation++;
  if (!operation->id) return fprintf(stderr, "no operation %s\n", argv[2]), 2;

  meos_initialize();
  meos_initialize_timezone("UTC");
  /* MEOS looks for this table under /usr/local, wherever it was installed. */
  meos_set_spatial_ref_sys_csv(argv[4]);
  series[0] = read_series("a");
  series[1] = read_series("b");
  probes = time_column("probes", "", &probe_count);
  a = operation->points ? make_point(series) : make_float(series);
  b = operation->points ? make_point(series + 1) : make_float(series + 1);
  operand = operation->prepare();

  double start = now();
  void *result = operation->run();
  double first = now() - start, first_number = number;
  /* A call that takes seconds is timed once. */
  printf("%.6g", 1e6 * (first > 2 ? first : seconds_per_call(operation, atof(argv[3]))));
  number = first_number;
  print_digest(operation->kind, result);
  printf("\n");
  return 0;
}
