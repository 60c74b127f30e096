#pragma once

#include "core/export/code/program.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Writes a sum, leaving out the terms whose weight is zero in every section, and adding the other weights to
/// the program as constants. A # stands where a section's index would.
class CodeSum {
public:
    explicit CodeSum(Program& program) : program_(program) {}

    CodeSum& add(const std::string& name, const std::vector<double>& weights, std::string_view factor,
                 std::string_view sign = " + ") {
        if (std::ranges::any_of(weights, [](double weight) { return weight != 0; })) {
            program_.constants.push_back({name, weights});
            add(name + "# * " + std::string(factor), sign);
        }
        return *this;
    }

    CodeSum& add(std::string_view term, std::string_view sign = " + ") {
        if (!text_.empty() || sign != " + ") {
            text_ += text_.empty() ? trimmed(sign) : sign;
        }
        text_ += term;
        return *this;
    }

    CodeSum& clear() {
        text_.clear();
        return *this;
    }

    [[nodiscard]] bool empty() const { return text_.empty(); }
    [[nodiscard]] std::string text() const { return empty() ? "0.0" : text_; }

private:
    Program& program_;
    std::string text_;
};

} // namespace leadlag
