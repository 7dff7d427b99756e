/* Prints what EDFlib, a strict reader, finds in a file, as JSON. */
#include <edflib.h>
#include <stdio.h>

static struct edf_hdr_struct header;

int main(int count, char **arguments) {
  if (count != 2 || edfopen_file_readonly(arguments[1], &header, EDFLIB_READ_ALL_ANNOTATIONS)) {
    fprintf(stderr, "EDFlib refuses the file: error %d\n", header.filetype);
    return 1;
  }
  const double tick = 1.0 / EDFLIB_TIME_DIMENSION;
  printf("{\"name\":\"%s\",\"year\":%d,\"signals\":[", header.patient_name, header.startdate_year);
  for (int s = 0; s < header.edfsignals; s++) {
    printf("%s{\"rateHz\":%.9f,\"values\":[", s ? "," : "", header.signalparam[s].smp_in_datarecord / (header.datarecord_duration * tick));
    double value;
    for (int i = 0; edfread_physical_samples(header.handle, s, 1, &value) == 1; i++) printf("%s%.17g", i ? "," : "", value);
    printf("]}");
  }
  printf("],\"annotations\":[");
  struct edf_annotation_struct annotation;
  for (int a = 0; a < header.annotations_in_file; a++) {
    edf_get_annotation(header.handle, a, &annotation);
    printf("%s[%.7f,\"%s\"]", a ? "," : "", annotation.onset * tick, annotation.annotation);
  }
  printf("]}\n");
  return 0;
}
