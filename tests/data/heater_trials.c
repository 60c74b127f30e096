/*
 * Runs the exported controller h.h against a heater that this file integrates itself, and beside a textbook PID.
 * KP, KI, KD, FILTER and B are the gains. SIGN is -1 for a cooler, whose gains are negative.
 * The first argument names a trial, which prints its figures on one line.
 */
#include "h.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* 0.7 exp(-20 s) / (150 s + 1), at 58 degrees on 50 %, sampled every second. */
enum { dead_time = 20 };
typedef struct {
    double y, on_the_way[dead_time];
    int now;
} Heater;

static Heater settled_heater(void) {
    Heater heater = {58, {0}, 0};
    for (int i = 0; i < dead_time; ++i) heater.on_the_way[i] = 50;
    return heater;
}

static void heat(Heater *heater, double drive) {
    double *slot = &heater->on_the_way[heater->now++ % dead_time];
    const double target = 58 + SIGN * 0.7 * (*slot - 50);
    for (int i = 0; i < 10; ++i) { /* the midpoint rule */
        const double halfway = heater->y + 0.05 * (target - heater->y) / 150;
        heater->y += 0.1 * (target - halfway) / 150;
    }
    *slot = drive;
}

/* Back-calculation with a tracking time of sqrt(Ti Td), or Ti for a PI. */
typedef struct {
    double integral, derivative, measured;
} Textbook;

static double textbook_control(Textbook *s, double r, double y) {
    const double tracking_time = KD != 0 ? sqrt(KD / KI) : KP / KI;
    s->derivative = (FILTER * s->derivative - KD * (y - s->measured)) / (FILTER + 1);
    s->measured = y;
    const double wanted = KP * (B * r - y) + s->integral + s->derivative;
    const double drive = fmin(fmax(wanted, 0), 100);
    s->integral += KI * (r - y) + (drive - wanted) / tracking_time;
    return drive;
}

static h_state ours;

static double control(double r, double y) {
    return h_control(&ours, (float)r, (float)y);
}

typedef struct {
    double set_point_before, load_before, misreading, set_point_after;
} Upset;

/* The integrated absolute error after an upset that ends at 1500 s. */
static double error_after(Upset upset, int by_textbook) {
    Heater heater = settled_heater();
    Textbook textbook = {50 - KP * (B - 1) * 58, 0, 58};
    h_init(&ours);
    double sum = 0;
    for (int t = 0; t < 4000; ++t) {
        const double r = 58 + SIGN * (t < 1500 ? upset.set_point_before : upset.set_point_after);
        const double y = heater.y + (t == 1499 ? upset.misreading : 0);
        heat(&heater, (by_textbook ? textbook_control(&textbook, r, y) : control(r, y)) + (t < 1500 ? upset.load_before : 0));
        sum += t < 1500 ? 0 : fabs(r - heater.y);
    }
    return sum;
}

/* Runs in automatic, and gives the last drive. */
static double run(Heater *heater, double r, int seconds) {
    double drive = 0;
    for (int t = 0; t < seconds; ++t) heat(heater, drive = control(r, heater->y));
    return drive;
}

/* How far the next drive lies from that of a copy that was left alone. */
static double bump_beside(h_state before, double r, double y) {
    return fabs(control(r, y) - h_control(&before, (float)r, (float)y));
}

int main(int count, char **words) {
    const char *trial = words[1];
    Heater heater = settled_heater();
    memset(&ours, 0xff, sizeof ours);
    h_init(&ours);
    if (strcmp(trial, "upset") == 0 && count == 6) {
        const Upset upset = {atof(words[2]), atof(words[3]), atof(words[4]), atof(words[5])};
        printf("%g %g\n", error_after(upset, 0), error_after(upset, 1));
    } else if (strcmp(trial, "manual") == 0) { /* the transfer comes while the temperature is still moving */
        run(&heater, 58, 10);
        for (int t = 0; t < 40; ++t) {
            h_track(&ours, 70, 65, (float)heater.y);
            heat(&heater, 70);
        }
        const double first = run(&heater, 65, 1);
        run(&heater, 65, 3000);
        printf("%g %g\n", first, heater.y);
    } else if (strcmp(trial, "retune") == 0) { /* at each second of a step that passes through a limit */
        const double r = 58 + SIGN * 28;
        double worst = 0;
        for (int t = 0; t < 600; ++t) {
            const double y = heater.y;
            run(&heater, r, 1);
            const h_state before = ours;
            const double drive = ours.drive;
            h_set_gains(&ours, (float)(KP / 3), (float)(KI / 2), (float)(KP * 2));
            /* With nothing else changed, only the integral's next step and the derivative's decay may move it. */
            const double allowed = fabs(before.pending) + fabs(before.derivative);
            worst = fmax(worst, fabs(control(r, y) - drive) - allowed);
            ours = before;
        }
        h_set_gains(&ours, (float)(KP / 3), (float)(KI / 2), (float)(KP * 2));
        run(&heater, r, 5000);
        printf("%g %g\n", worst, heater.y - r);
    } else if (strcmp(trial, "same-settings") == 0) { /* as a gain schedule gives them, every period */
        double worst = 0;
        for (int t = 0; t < 600; ++t) {
            const h_state before = ours;
            const double r = 58 + SIGN * 28;
            h_set_gains(&ours, before.kp, before.ki, before.kd);
            h_set_limits(&ours, 0, 100);
            worst = fmax(worst, bump_beside(before, r, t == 300 ? 1e4 : heater.y));
            heat(&heater, ours.drive);
        }
        printf("%g\n", worst);
    } else if (strcmp(trial, "limits") == 0) {
        const double r = 58 + SIGN * 25;
        h_set_limits(&ours, 0, 60);
        const double held = run(&heater, r, 1000);
        h_set_limits(&ours, 0, 100);
        const double released = run(&heater, r, 1);
        run(&heater, r, 3000);
        const double error = heater.y - r;
        h_set_limits(&ours, 0, 30);
        printf("%g %g %g %g\n", held, released, error, run(&heater, r, 1));
    } else if (strcmp(trial, "not-finite") == 0) {
        const double drive = run(&heater, 60, 50);
        const h_state before = ours;
        const double bad[] = {strtod("nan", 0), strtod("inf", 0), strtod("-inf", 0)};
        int held = 0;
        for (int i = 0; i < 3; ++i) {
            held += (control(60, bad[i]) == drive) + (control(bad[i], 58) == drive);
            h_set_gains(&ours, 1, (float)bad[i], 0);
        }
        const double bump = bump_beside(before, 60, heater.y);
        const double y = heater.y;
        h_track(&ours, 30, 60, (float)bad[0]); /* in manual, because the sensor has failed */
        const double blind = control(60, bad[0]);
        printf("%d %g %g %g\n", held, bump, blind, control(60, y));
    } else {
        return 1;
    }
    return 0;
}
