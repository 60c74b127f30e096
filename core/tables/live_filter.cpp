#include "core/numerics/number_text.hpp"
#include "core/tables/filter_steps.hpp"
#include "core/tables/stream_filter.hpp"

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
    LiveFilter(const FilterJob& job, ByteSource table, OutputFile& output, const NoteSink& tell)
        : job_(job), source_(openTable(job, std::move(table), true)), output_(output), tell_(tell) {}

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
        if (!stepwise_) {
            refuseGap(*source_, pace_.sampling.method);
            throw Error(fmt::format("Row {} is not in step with Δt = {}. {} If the times are only rounded, give --dt.",
                                    rowsTaken_, secondsText(pace_.sampling.dt, 6), whyNotStepwise_));
        }
        fixed_.reset();
        tellOnce(fmt::format("Row {} is not in step with Δt = {}. From there on each step is as long as the times say.",
                             rowsTaken_, secondsText(pace_.sampling.dt, 6)));
        tellOnce(stepwise_->note());
    }

    void take(const Sample& sample) {
        if (!strideKnown_ && rowsTaken_ > 0) {
            settlePace();
        }
        const bool wanted = rowsTaken_++ % pace_.stride == 0;
        if (fixed_ && rowsTaken_ > 1 && !keepsPace()) {
            giveUpFixedStep();
        }
        if (!wanted) {
            return;
        }
        const double dt = pace_.sampling.dt;
        const DoubleDouble time = source_->timed() ? sample.time : samplesWritten_ * dt;
        const double step = toDouble(time - std::exchange(previousTime_, time));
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

    const FilterJob& job_;
    std::unique_ptr<SampleSource> source_;
    OutputFile& output_;
    const NoteSink& tell_;
    std::set<std::string> told_;

    Pace pace_;
    bool strideKnown_ = false;
    std::optional<Runner> fixed_;
    std::optional<Runner> stepwise_;
    std::string whyNotStepwise_;
    std::optional<FilteredRows> rows_;
    std::size_t rowsTaken_ = 0;
    double samplesWritten_ = 0;
    DoubleDouble previousTime_;
};

} // namespace

void filterLive(const FilterJob& job, ByteSource table, OutputFile& output, const NoteSink& tell) {
    LiveFilter(job, std::move(table), output, tell).run();
}

} // namespace leadlag
