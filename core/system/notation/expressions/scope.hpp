#pragma once

#include "core/system/notation/expressions/value.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/system/notation/scripts/statement.hpp"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace leadlag::notation {

/// What each name of a script stands for. "τ" and "tau" are one name.
class Scope {
public:
    Scope(std::vector<Constant> given, std::optional<double> unsetValue);

    /// Takes note of a statement before any runs, so that a plain number may be assigned after its use.
    void declare(const Statement& statement);

    [[nodiscard]] bool isAssigned(std::string_view name) const;
    [[nodiscard]] bool isAssignedNumber(std::string_view name) const;
    [[nodiscard]] bool isGiven(std::string_view name) const { return givenValue(name).has_value(); }
    [[nodiscard]] bool isKnown(std::string_view name) const { return isAssigned(name) || isGiven(name); }

    void assign(const Statement& statement, Value value);
    /// A free name with no value counts as 1 for now, so that refuseUnsetNames can name them all.
    [[nodiscard]] Value valueOf(const std::string& name, std::size_t offset);
    void refuseUnsetNames() const;
    /// Whether a statement has read the name since it was last assigned.
    [[nodiscard]] bool wasRead(std::string_view name) const;

    [[nodiscard]] std::vector<Constant> constants() const;

private:
    struct Listed {
        Constant constant;
        std::size_t offset;
    };

    [[nodiscard]] std::optional<double> givenValue(std::string_view name) const;
    /// Lists the constant with the value that is used, and gives that.
    Value use(const std::string& name, std::size_t offset, double otherwise);

    std::vector<Constant> given_;
    std::optional<double> unsetValue_;
    std::map<std::string, std::optional<double>> declared_; // with the number, if the first assignment is a plain one
    std::map<std::string, Value> values_;
    std::set<std::string> read_;
    std::map<std::string, Listed> listed_;
    std::vector<std::string> unset_;
    std::size_t firstUnset_ = 0;
};

} // namespace leadlag::notation
