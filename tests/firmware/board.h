/* What a simulated chip gives to the program under test, and the function that it calls. */
#include <stdint.h>

void board_print(const char *text);
uint16_t board_cycles(void);

void run(void);
