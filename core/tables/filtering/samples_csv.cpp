#include "core/tables/filtering/samples_csv.hpp"

#include "core/loop/loop_simulation.hpp"
#include "core/numerics/number_text.hpp"
#include "core/simulation/sample_stream.hpp"
#include "core/simulation/simulation.hpp"
#include "core/tables/filtering/csv_writer.hpp"
#include "core/tables/filtering/filter_steps.hpp"

#include <cmath>
#include <string_view>

namespace leadlag {
namespace {

std::string overflowWarning(std::string_view what, double seconds) {
    return std::string(what) + " overflows at t = " + exactText(seconds) + " s.";
}

SampleRemarks writeLoopSamples(const Experiment& experiment, OutputFile& output, Cancellation cancellation) {
    LoopSetup setup(experiment, cancellation);
    LoopRunner runner(setup.loop, experiment.sampling, experiment.limits, setup.input);
    std::string overflow;
    CsvWriter csv(output, "t,x,y,exact,error,u");
    for (std::size_t i = 0; i < setup.timeline.count(); ++i) {
        cancellation.check();
        const double x = setup.x(i);
        const double exact = setup.reference.at(setup.timeline.time(i), cancellation);
        const LoopRunner::Sample sample = runner.next(x);
        csv.row({setup.timeline.seconds(i), x, sample.y, exact, sample.y - exact, sample.u});
        if (!std::isfinite(sample.y) && overflow.empty()) {
            overflow = overflowWarning("The output", setup.timeline.seconds(i));
        }
    }
    csv.flush();
    std::vector<std::string> notes{runner.note(), setup.reference.note()};
    if (setup.reference.isNumerical() || !setup.closedFormInput) {
        notes.emplace_back("The column \"exact\" is the continuous loop, which has no closed form here: it is "
                           "numerical, good to 1e-6.");
    }
    std::erase(notes, "");
    return {notes, overflow};
}

} // namespace

SampleRemarks writeSamples(const Experiment& experiment, OutputFile& output, Cancellation cancellation) {
    if (experiment.plant.on) {
        return writeLoopSamples(experiment, output, cancellation);
    }
    SampleStream stream(experiment, cancellation);
    Runner runner = stream.runner(experiment.sampling.method);
    std::vector<std::string> notes;
    if (!runner.note().empty()) {
        notes.push_back(runner.note());
    }
    if (experiment.input.isFormula() || experiment.input.isRecording()) {
        notes.push_back(std::string("The column \"exact\" is not closed-form: it is ") +
                        (experiment.input.isRecording() ? "the response to a spline through all rows." : "numerical."));
    }

    CsvWriter csv(output, "t,x,y,exact,error");
    const Timeline& timeline = stream.timeline();
    std::string overflow;
    for (std::size_t i = 0; i < timeline.count(); ++i) {
        const SampleStream::Sample sample = stream.sample(i);
        const double y = runner.next(sample.x, timeline.stepTo(i));
        csv.row({timeline.seconds(i), sample.x, y, sample.exact, y - sample.exact});
        if (!(std::isfinite(y) && std::isfinite(sample.exact)) && overflow.empty()) {
            overflow = overflowWarning(std::isfinite(y) ? "The exact response" : "The output", timeline.seconds(i));
        }
    }
    csv.flush();
    return {notes, overflow};
}

void writeFilteredRows(const Experiment& experiment, OutputFile& output, Cancellation cancellation) {
    const SampleStream stream(experiment, cancellation);
    const Timeline& timeline = stream.timeline();
    Runner runner = stream.runner(experiment.sampling.method);
    FilteredRows rows(output, toDoubleDouble(experiment.input.recording->origin()));
    for (std::size_t i = 0; i < timeline.count(); ++i) {
        cancellation.check();
        const double x = stream.input(i);
        // Fifteen digits drop what the product of a count and a period adds to the table's own times.
        rows.write(roundToDigits(timeline.seconds(i), 15), x, runner.next(x, timeline.stepTo(i)));
    }
    rows.flush();
}

} // namespace leadlag
