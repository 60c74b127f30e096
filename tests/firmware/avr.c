/* The board for an ATmega328P under simavr, which prints what the UART sends and ends when the chip sleeps. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "board.h"

void board_print(const char *text)
{
    for (; *text != '\0'; ++text) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = (uint8_t)*text;
    }
}

uint16_t board_cycles(void)
{
    return TCNT1;
}

int main(void)
{
    UCSR0B = _BV(TXEN0);
    TCCR1B = _BV(CS10);
    run();
    cli();
    sleep_mode();
    return 0;
}
