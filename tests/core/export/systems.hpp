#pragma once

#include "core/export/target.hpp"
#include "core/numerics/wide.hpp"
#include "core/system/entry.hpp"

#include <cmath>
#include <string>
#include <vector>

namespace leadlag::test {

/// A Butterworth low-pass of even order, or its high-pass, turning at `omega`.
inline Model evenButterworth(int order, double omega = 1, bool highPass = false) {
    std::vector<Model> stages;
    for (int k = 0; k < order / 2; ++k) {
        const Quadratic den{1, 2 * omega * std::sin(pi * (2 * k + 1) / (2 * order)), omega * omega};
        stages.emplace_back(System{highPass ? Quadratic{1, 0, 0} : Quadratic{0, 0, den.s0}, den});
    }
    return Model::series(stages);
}

inline System systemOfForm(const std::string& form, const std::vector<double>& values) {
    return entryFromValues(form, values).model.sections().at(0);
}

/// Code that is tuned by the form's own parameters.
inline ExportRequest retunable(const std::string& form, const std::vector<double>& values, Sampling sampling,
                               bool single) {
    ExportRequest request{systemOfForm(form, values), sampling};
    request.single = single;
    request.runtime = {form, values};
    return request;
}

inline ExportRequest inFloat(const Model& model, Sampling sampling) {
    ExportRequest request{model, sampling};
    request.single = true;
    return request;
}

} // namespace leadlag::test
