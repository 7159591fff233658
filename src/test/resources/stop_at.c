/*
 * Preloaded into Java, this counts each step that changes a folder named STOP_IN/killed-N or STOP_IN/full-N. From step N on,
 * work on the first stands still until the process is killed, and the second's disk is full. Each step is noted as a letter
 * in a file beside the folder, and standing still as a full stop.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(name) *) dlsym(RTLD_NEXT, #name))

/* Returns whether a step that needs room is to fail. */
static int step(const char *path, char letter) {
  const char *home = getenv("STOP_IN");
  char kind[8], name[4096];
  long at;
  if (strncmp(path, home, strlen(home)) || sscanf(path + strlen(home), "/%7[a-z]-%ld", kind, &at) != 2) return 0;
  snprintf(name, sizeof name, "%s/%s-%ld.steps", home, kind, at);
  int log = open(name, O_WRONLY | O_APPEND | O_CREAT, 0600);
  syscall(SYS_write, log, &letter, 1);
  int reached = lseek(log, 0, SEEK_CUR) >= at;
  if (reached && !strcmp(kind, "killed")) {
    syscall(SYS_write, log, ".", 1);
    for (;;) pause();
  }
  close(log);
  errno = ENOSPC;
  return reached;
}

static int writing(int file) {
  char link[40], path[4096] = {0};
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  return readlink(link, path, sizeof path - 1) > 0 && step(path, 'w');
}

ssize_t write(int file, const void *bytes, size_t count) { return writing(file) ? -1 : REAL(write)(file, bytes, count); }

ssize_t pwrite64(int file, const void *bytes, size_t count, off64_t at) {
  return writing(file) ? -1 : REAL(pwrite64)(file, bytes, count, at);
}

int mkdir(const char *path, mode_t mode) { return access(path, F_OK) && step(path, 'd') ? -1 : REAL(mkdir)(path, mode); }

int rename(const char *from, const char *to) {
  step(to, strstr(to, ".ecosse-work") ? 'r' : 'p');
  return REAL(rename)(from, to);
}
