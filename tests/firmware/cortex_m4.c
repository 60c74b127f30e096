/* The board for a Cortex-M4 under qemu, which loads the whole program into RAM and answers semihosting calls. */
#include <stddef.h>

#include "board.h"

enum { write_text = 0x04, report_exception = 0x18, application_exit = 0x20026 };

static void semihost(uint32_t operation, uintptr_t argument)
{
    register uint32_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char *text)
{
    semihost(write_text, (uintptr_t)text);
}

/* qemu does not count them. */
uint16_t board_cycles(void)
{
    return 0;
}

/* The compiler calls this to clear a struct, and there is no C library. */
void *memset(void *start, int value, size_t count)
{
    volatile unsigned char *bytes = start;
    while (count-- > 0) {
        bytes[count] = (unsigned char)value;
    }
    return start;
}

void start(void)
{
    volatile uint32_t *coprocessor_access = (volatile uint32_t *)0xE000ED88;
    *coprocessor_access |= 0xFu << 20; /* turns the floating-point unit on */
    __asm__ volatile("dsb\nisb" ::: "memory");
    run();
    semihost(report_exception, application_exit);
}

/* The top of the stack, and where to start. */
__attribute__((section(".vectors"), used)) static const uintptr_t vectors[] = {0x20010000, (uintptr_t)start};
