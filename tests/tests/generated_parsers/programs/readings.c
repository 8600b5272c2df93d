/* The fixed part of Bison's twin of readings.rs. It says `gives up` where Bison runs out of memory. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern int (*parsers[])(void);
const char *input, *result;

const char *tree(int rule, const char **children) {
    size_t size = 16;
    for (const char **child = children; *child; child++) size += strlen(*child);
    char *text = malloc(size);
    sprintf(text, "(%d", rule);
    for (; *children; children++) strcat(text, *children);
    return strcat(text, ")");
}

void report(const char *message) {
    result = strstr(message, "ambiguous") ? "ambiguous" : strstr(message, "memory") ? "gives up" : "error";
}

int main(void) {
    char line[200];
    while (fgets(line, sizeof line, stdin)) {
        input = strchr(line, ' ') + 1;
        parsers[atoi(line)]();
        puts(result);
    }
}
