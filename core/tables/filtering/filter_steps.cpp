#include "core/tables/filtering/filter_steps.hpp"

#include "core/discretisation/z_plane.hpp"
#include "core/numerics/number_text.hpp"
#include "core/scenario/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag {
namespace {

// Seconds since 1970, from 1973 to 2286.
constexpr double earliestEpochTime = 1e8;
constexpr double latestEpochTime = 1e10;

void fitToRows(Pace& pace, const SampleSource& source, double rowPeriod, std::vector<std::string>& notes) {
    double& dt = pace.sampling.dt;
    // The mean of jittered steps is only near the nominal period.
    dt = source.even() ? dt : nearestWholePeriod(dt, rowPeriod);
    // A Δt that the rounded timestamps allow is better known than the one that they suggest.
    const double perRow = dt / std::max(1.0, std::round(dt / rowPeriod));
    const bool allowed = source.timed() && source.even() && source.spacing().allows(perRow);
    try {
        pace.stride = rowsPerSample(dt, allowed ? perRow : rowPeriod);
    } catch (const Error& error) {
        if (!source.roles().time || dt > rowPeriod) {
            throw;
        }
        throw Error(fmt::format("{} If {} is in another unit, name it with ⟦--time-unit⟧; if it is no time, ignore "
                                "it (⟦--time-column none⟧ ⟦--column {}⟧).",
                                error.what(), columnText(source.layout(), *source.roles().time),
                                source.roles().value + 1));
    }
    if (pace.stride > 1) {
        notes.push_back(fmt::format("Δt = {} takes one row in {}.", secondsText(dt, 6), pace.stride));
    } else if (!source.even() && source.roles().time) {
        notes.emplace_back("Each step is taken from the time column, not from the Δt given.");
    }
}

} // namespace

std::unique_ptr<SampleSource> openTable(const FilterJob& job, ByteSource table, bool live, const NoteSink& tell) {
    validate(job.model);
    return openSamples(std::move(table), job.choices, {job.periodGiven ? job.sampling.dt : 0, live, tell});
}

void warnOfTimeUnit(const SampleSource& source, const NoteSink& warn) {
    if (const std::string doubt = source.timeUnitDoubt(); !doubt.empty() && warn) {
        warn(doubt + " For now they are taken as seconds.");
    }
}

void warnOfMethod(const FilterJob& job, const Sampling& sampling, FilterUse use, const NoteSink& warn) {
    if (const std::string warning = warn ? methodWarning(job.model, sampling, use) : ""; !warning.empty()) {
        warn(warning);
    }
}

Pace paceOf(const FilterJob& job, const SampleSource& source, std::vector<std::string>& notes) {
    const std::optional<double> own = source.period();
    if (!own && !job.periodGiven) {
        throw Error(fmt::format("The table has {} to take Δt from. Give ⟦--dt⟧ or --rate.",
                                source.roles().time ? "too few rows" : "no time column"));
    }
    Pace pace{job.sampling};
    const bool onlyGapsTimeIt = source.timed() && !source.roles().time && own >= job.sampling.dt;
    if (own && job.periodGiven && !onlyGapsTimeIt) {
        fitToRows(pace, source, *own, notes);
    } else {
        pace.sampling.dt = own.value_or(job.sampling.dt);
    }
    if (stabilityOf(job.model) == Stability::unstable || madeUnstable(job.model, pace.sampling)) {
        notes.emplace_back("The filter is unstable at this Δt: its output grows without limit.");
    }
    return pace;
}

void refuseGap(const SampleSource& source, Method method) {
    if (const std::string gap = source.even() ? "" : source.spacing().gapWarning();
        !gap.empty() && !takesUnevenSteps(method)) {
        throw Error(gap + " Only two-stage or linear can do that: use one of them.");
    }
}

Runner runnerFrom(const FilterJob& job, const Sampling& sampling, const std::vector<Sample>& first, bool even) {
    std::vector<double> values;
    std::vector<double> times;
    for (const Sample& sample : first) {
        times.push_back(even ? static_cast<double>(values.size()) * sampling.dt : toDouble(sample.time));
        values.push_back(sample.value);
    }
    Runner runner = runnerOnRows(job.model, sampling, job.start, values, times, even);
    runner.limitTo(job.limits, job.pid);
    return runner;
}

FilteredRows::FilteredRows(OutputFile& output, DoubleDouble origin)
    : csv_(output, "t,x,y"), origin_(origin),
      epochTimes_(origin.high >= earliestEpochTime && origin.high < latestEpochTime) {}

void FilteredRows::write(DoubleDouble time, double x, double y) {
    if (!std::isfinite(y) && overflowNote_.empty()) {
        overflowNote_ = fmt::format("The output overflows {} after the first row.", secondsText(toDouble(time)));
    }
    if (epochTimes_ && time.high < latestEpochTime) {
        csv_.rowAtLargeTime(origin_ + time, {x, y});
    } else {
        csv_.row({toDouble(origin_.high == 0 ? time : origin_ + time), x, y});
    }
}

} // namespace leadlag
