#include "core/tables/filtering/stream_filter.hpp"

#include "core/tables/filtering/filter_steps.hpp"
#include "core/tables/filtering/sample_spool.hpp"

#include <future>
#include <utility>

namespace leadlag {
namespace {

/// All that the output depends on, besides the job and the samples.
struct FilterPlan {
    Sampling sampling;
    std::size_t stride;
    bool even;
    bool timed;
    DoubleDouble origin;

    bool operator==(const FilterPlan&) const = default;
};

/// From the rows read so far.
FilterPlan planOf(const FilterJob& job, const SampleSource& source, std::vector<std::string>& notes) {
    Pace pace = paceOf(job, source, notes);
    if (std::string note = settleMethod(job.model, pace.sampling, {.evenSteps = source.even()}, job.methodPolicy);
        !note.empty()) {
        notes.push_back(std::move(note));
    }
    refuseGap(source, pace.sampling.method);
    return {pace.sampling, pace.stride, source.even(), source.timed(), source.origin()};
}

std::vector<Sample> firstSamples(const FilterJob& job, const FilterPlan& plan, const SampleSpool& spool) {
    std::vector<Sample> first;
    spool.replay(plan.stride, [&](const Sample& sample) {
        first.push_back(sample);
        return first.size() < rowsForStart(job.model);
    });
    if (first.empty()) {
        throw Error("The table has no rows of data.");
    }
    return first;
}

class FilterPass {
public:
    FilterPass(const FilterJob& job, const FilterPlan& plan, const SampleSpool& spool, OutputFile& output)
        : plan_(plan), runner_(runnerFrom(job, plan.sampling, firstSamples(job, plan, spool), plan.even)),
          rows_(output, plan.origin) {}

    [[nodiscard]] const FilterPlan& plan() const { return plan_; }

    void take(const Sample& sample) {
        const double dt = plan_.sampling.dt;
        const double step = plan_.even ? dt : toDouble(sample.time - std::exchange(previous_, sample.time));
        const double y = runner_.next(sample.value, step);
        if (plan_.timed) {
            rows_.write(sample.time, sample.value, y);
        } else {
            rows_.write(count_++ * dt, sample.value, y);
        }
    }

    void finish(std::vector<std::string>& notes) {
        rows_.flush();
        for (const std::string& note : {runner_.note(), rows_.overflowNote()}) {
            if (!note.empty()) {
                notes.push_back(note);
            }
        }
    }

private:
    FilterPlan plan_;
    Runner runner_;
    FilteredRows rows_;
    double count_ = 0;
    DoubleDouble previous_;
};

/// Filters while the table is still being read, by the plan that its first block suggests. That is only a guess, so an
/// Error just ends it: a pass by the true plan will meet the same one, if it is real.
class EarlyPass {
public:
    EarlyPass(const FilterJob& job, const SampleSource& source, const SampleSpool& spool, OutputFile& output)
        : output_(output) {
        output.holdBack();
        try {
            std::vector<std::string> unheard;
            const FilterPlan plan = planOf(job, source, unheard);
            if (plan.even && plan.stride == 1) { // the mean of uneven steps changes with every row
                pass_.emplace(job, plan, spool, output);
            }
        } catch (const Error&) {
            pass_.reset();
        }
    }

    void take(const SampleBlock& block) {
        try {
            for (std::size_t i = 0; pass_ && i < block.size(); ++i) {
                pass_->take(block[i]);
            }
        } catch (const Error&) {
            pass_.reset();
            output_.takeBack(); // the room that it takes may be what ran out
            holds_ = false;
        }
    }

    /// Returns false, with the output empty, if it had another plan or has failed.
    bool finish(const FilterPlan& plan, std::vector<std::string>& notes) {
        if (!pass_ || pass_->plan() != plan) {
            output_.takeBack();
            if (holds_) {
                output_.holdBack();
            }
            return false;
        }
        pass_->finish(notes);
        return true;
    }

private:
    OutputFile& output_;
    bool holds_ = true;
    std::optional<FilterPass> pass_;
};

/// Returns whether more may follow.
bool readBlock(SampleSource& source, SampleBlock& block) {
    block.clear();
    while (block.size() < SampleSpool::blockSize) {
        const std::optional<Sample> sample = source.next();
        if (!sample) {
            return false;
        }
        block.push_back(*sample);
    }
    return true;
}

/// Each block is filtered and written on another thread while the next is read. `read` is the first.
void readRest(SampleSource& source, SampleBlock read, SampleSpool& spool, EarlyPass& early) {
    SampleBlock reading;
    for (bool more = true; more; std::swap(reading, read)) {
        std::future<void> filtering = std::async([&] { early.take(read); });
        more = readBlock(source, reading);
        spool.add(reading);
        filtering.get();
    }
    early.take(read);
}

} // namespace

std::vector<std::string> filterTable(const FilterJob& job, ByteSource table, OutputFile& output, const NoteSink& warn) {
    const std::unique_ptr<SampleSource> source = openTable(job, std::move(table), false);
    SampleSpool spool;
    SampleBlock block;
    const bool more = readBlock(*source, block);
    spool.add(block);
    std::optional<EarlyPass> early;
    if (more) {
        early.emplace(job, *source, spool, output);
        readRest(*source, std::move(block), spool, *early);
    }

    warnOfTimeUnit(*source, warn);
    std::vector<std::string> notes = source->notes();
    const FilterPlan plan = planOf(job, *source, notes);
    warnOfMethod(job, plan.sampling, {.evenSteps = plan.even}, warn);
    if (early && early->finish(plan, notes)) {
        return notes;
    }
    FilterPass pass(job, plan, spool, output);
    spool.replay(plan.stride, [&pass](const Sample& sample) {
        pass.take(sample);
        return true;
    });
    pass.finish(notes);
    return notes;
}

} // namespace leadlag
