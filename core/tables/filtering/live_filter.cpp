#include "core/numerics/number_text.hpp"
#include "core/tables/filtering/filter_steps.hpp"
#include "core/tables/filtering/stream_filter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace leadlag {
namespace {

/// Nobody can know yet whether the steps will stay even. So the recurrence for one fixed Δt runs beside the scheme that
/// takes each step as it comes, and gives way to it at the first row that is out of step.
class LiveFilter {
public:
    LiveFilter(const FilterJob& job, ByteSource table, OutputFile& output, const NoteSink& tell, const NoteSink& warn)
        : job_(job), source_(openTable(job, std::move(table), true, tell)), output_(output), tell_(tell), warn_(warn) {}

    void run() {
        const std::vector<Sample> waiting = begin();
        for (const Sample& sample : waiting) {
            take(sample);
        }
        output_.publish();
        while (const std::optional<Sample> sample = source_->next()) {
            take(*sample);
        }
        tellNews(source_->notes());
    }

private:
    /// Reads as many rows as it takes to know Δt and the start, and returns them.
    std::vector<Sample> begin() {
        std::vector<Sample> waiting;
        const auto readUpTo = [&](std::size_t count) {
            while (const std::optional<Sample> sample = waiting.size() < count ? source_->next() : std::nullopt) {
                waiting.push_back(*sample);
            }
        };
        readUpTo(source_->timed() && !job_.periodGiven ? 2 : 1);
        if (waiting.empty()) {
            throw Error("The table has no rows of data.");
        }
        std::vector<Sample> first{waiting.front()};
        if (job_.start.given()) {
            readUpTo(2);
        }
        settlePace();
        const FilterUse use{.takesAnyPeriod = source_->timed()};
        tellOnce(settleMethod(job_.model, pace_.sampling, use, job_.methodPolicy));
        warnOfMethod(job_, pace_.sampling, use, warn_);
        job_.sampling.method = pace_.sampling.method;
        for (std::size_t i = 1; job_.start.given() && i < rowsForStart(job_.model); ++i) {
            readUpTo(i * pace_.stride + 1);
            if (i * pace_.stride < waiting.size()) {
                first.push_back(waiting[i * pace_.stride]);
            }
        }
        fixed_ = runnerFrom(job_, pace_.sampling, first, true);
        if (source_->timed() || job_.choices.skipMissing) {
            try {
                stepwise_ = runnerFrom(job_, pace_.sampling, first, false);
            } catch (const Error& error) {
                whyNotStepwise_ = error.what(); // which matters only if the steps turn out uneven
            }
        }
        rows_.emplace(output_, source_->origin());
        tellNews(source_->notes());
        tellOnce(fixed_->note());
        return waiting;
    }

    void settlePace() {
        std::vector<std::string> notes;
        const std::optional<double> own = source_->period();
        FilterJob job = job_;
        // One step shows no jitter yet, so a Δt that is near a whole number of them stands as it was given.
        const bool oneStep = source_->timed() && job_.periodGiven && own;
        job.sampling.dt = oneStep ? std::max(1.0, std::round(job_.sampling.dt / *own)) * *own : job_.sampling.dt;
        pace_ = paceOf(job, *source_, notes);
        pace_.sampling.dt = oneStep ? job_.sampling.dt : pace_.sampling.dt;
        strideKnown_ = own || !source_->timed();
        tellNews(notes);
    }

    [[nodiscard]] bool keepsPace() const {
        if (!source_->timed() || !strideKnown_) {
            return true;
        }
        return source_->even() &&
               source_->spacing().nearlyAllows(pace_.sampling.dt / static_cast<double>(pace_.stride));
    }

    void giveUpFixedStep() {
        if (!stepwise_ && job_.choices.skipMissing) {
            bridgesGaps_ = true;
            tellOnce(
                fmt::format("Row {} is not in step with Δt = {}, and this method has only that step. From there on "
                            "each row counts as a whole number of steps, and the input is interpolated across a gap.",
                            rowsTaken_, secondsText(pace_.sampling.dt, 6)));
            return;
        }
        if (!stepwise_) {
            refuseGap(*source_, pace_.sampling.method);
            throw Error(fmt::format("Row {} is not in step with Δt = {}. {}{}", rowsTaken_,
                                    secondsText(pace_.sampling.dt, 6), whyNotStepwise_,
                                    job_.periodGiven ? "" : " If the times are only rounded, give ⟦--dt⟧."));
        }
        fixed_.reset();
        tellOnce(fmt::format("Row {} is not in step with Δt = {}. From there on each step is as long as the times say.",
                             rowsTaken_, secondsText(pace_.sampling.dt, 6)));
        tellOnce(stepwise_->note());
    }

    /// Runs the recurrence through the samples that are missing before one that comes `step` after the last.
    void bridge(double step, double x) {
        constexpr double mostBridged = 1e6; // more would keep the port waiting
        const double dt = pace_.sampling.dt;
        const auto periods = static_cast<int>(std::min(std::round(step / dt), mostBridged));
        if (step / dt > mostBridged) {
            tell_(fmt::format("The gap before row {} is run as only a million steps.", rowsTaken_));
        }
        for (int i = 1; i < periods; ++i) {
            (void)fixed_->next(std::lerp(previousX_, x, static_cast<double>(i) / periods), dt);
        }
    }

    void take(const Sample& sample) {
        if (rowsTaken_ == 1) {
            warnOfTimeUnit(*source_, warn_);
        }
        if (!strideKnown_ && rowsTaken_ > 0) {
            settlePace();
        }
        const bool wanted = rowsTaken_++ % pace_.stride == 0;
        if (fixed_ && !bridgesGaps_ && rowsTaken_ > 1 && !keepsPace()) {
            giveUpFixedStep();
        }
        if (!wanted) {
            return;
        }
        const double dt = pace_.sampling.dt;
        const DoubleDouble time = source_->timed() ? sample.time : samplesWritten_ * dt;
        const double step = toDouble(time - std::exchange(previousTime_, time));
        if (bridgesGaps_) {
            bridge(step, sample.value);
        }
        previousX_ = sample.value;
        const double stepwiseY = stepwise_ ? stepwise_->next(sample.value, step) : 0;
        rows_->write(time, sample.value, fixed_ ? fixed_->next(sample.value, dt) : stepwiseY);
        rows_->flush();
        ++samplesWritten_;
        tellOnce(rows_->overflowNote());
    }

    void tellOnce(const std::string& note) {
        if (!note.empty() && told_.insert(note).second) {
            tell_(note);
        }
    }

    void tellNews(const std::vector<std::string>& notes) {
        for (const std::string& note : notes) {
            tellOnce(note);
        }
    }

    FilterJob job_;
    std::unique_ptr<SampleSource> source_;
    OutputFile& output_;
    const NoteSink& tell_;
    const NoteSink& warn_;
    std::set<std::string> told_;

    Pace pace_;
    bool strideKnown_ = false;
    bool bridgesGaps_ = false;
    std::optional<Runner> fixed_;
    std::optional<Runner> stepwise_;
    std::string whyNotStepwise_;
    std::optional<FilteredRows> rows_;
    std::size_t rowsTaken_ = 0;
    double samplesWritten_ = 0;
    DoubleDouble previousTime_;
    double previousX_ = 0;
};

} // namespace

void filterLive(const FilterJob& job, ByteSource table, OutputFile& output, const NoteSink& tell,
                const NoteSink& warn) {
    LiveFilter(job, std::move(table), output, tell, warn).run();
}

} // namespace leadlag
