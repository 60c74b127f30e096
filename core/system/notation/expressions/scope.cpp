#include "core/system/notation/expressions/scope.hpp"

#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <numbers>
#include <utility>

namespace leadlag::notation {
namespace {

double numberSetBy(const Statement& statement) {
    return statement.body[0].is("-") ? 0 - statement.body.back().value : statement.body.back().value;
}

} // namespace

Scope::Scope(std::vector<Constant> given, std::optional<double> unsetValue)
    : given_(std::move(given)), unsetValue_(unsetValue) {}

void Scope::declare(const Statement& statement) {
    if (!statement.target.empty()) {
        declared_.emplace(spelledOut(statement.target),
                          statement.setsConstant() ? std::optional(numberSetBy(statement)) : std::nullopt);
    }
}

bool Scope::isAssigned(std::string_view name) const {
    return declared_.contains(spelledOut(name));
}

bool Scope::isAssignedNumber(std::string_view name) const {
    const auto found = declared_.find(spelledOut(name));
    return found != declared_.end() && found->second;
}

std::optional<double> Scope::givenValue(std::string_view name) const {
    auto found = std::ranges::find(given_, name, &Constant::name);
    if (found == given_.end()) {
        found = std::ranges::find_if(given_, [&](const Constant& each) { return isSameConstant(each.name, name); });
    }
    return found == given_.end() ? std::nullopt : std::optional(found->value);
}

Value Scope::use(const std::string& name, std::size_t offset, double otherwise) {
    const double value = givenValue(name).value_or(otherwise);
    listed_.emplace(spelledOut(name), Listed{{name, value}, offset}).first->second.constant.value = value;
    return {Rational::number(value)};
}

void Scope::assign(const Statement& statement, Value value) {
    const std::string key = spelledOut(statement.target);
    values_[key] =
        statement.setsConstant() ? use(statement.target, statement.offset, numberSetBy(statement)) : std::move(value);
    read_.erase(key);
}

Value Scope::valueOf(const std::string& name, std::size_t offset) {
    const std::string key = spelledOut(name);
    read_.insert(key);
    if (const auto found = values_.find(key); found != values_.end()) {
        return found->second;
    }
    if (const auto found = declared_.find(key); found != declared_.end()) {
        if (const std::optional<double> number = found->second) {
            return use(name, offset, *number);
        }
        throw Error(inQuotes(name) + " is used before it is assigned: move its assignment up");
    }
    if (lowered(name) == "pi" || name == eulersNumber) {
        return {Rational::number(name == eulersNumber ? wideE : widePi)};
    }
    if (isOneOf(lowered(name), "inf infinity nan")) {
        throw Error("NaN and infinity cannot be used: give a finite number");
    }
    if (isOneOf(name, "i j im") && !isGiven(name)) {
        return {Rational::number({0, 1})};
    }
    if (name.find('.') != std::string::npos) {
        throw Error(inQuotes(name) + " is not known. For a product, write * and not a dot");
    }
    if (!isGiven(name) && !unsetValue_ && !listed_.contains(key)) {
        firstUnset_ = unset_.empty() ? offset : firstUnset_;
        unset_.push_back(name);
    }
    return use(name, offset, unsetValue_.value_or(1));
}

void Scope::refuseUnsetNames() const {
    if (!unset_.empty()) {
        throw Fault(firstUnset_, fmt::format("There is no value for {0}. Give {1} with --set NAME=VALUE, or before the "
                                             "system, as in {2}=2;",
                                             joined(unset_, ", "), unset_.size() > 1 ? "each" : "it", unset_[0]));
    }
}

bool Scope::wasRead(std::string_view name) const {
    return read_.contains(spelledOut(name));
}

std::vector<Constant> Scope::constants() const {
    std::multimap<std::size_t, Constant> byPlace;
    for (const auto& [key, listed] : listed_) {
        byPlace.emplace(listed.offset, listed.constant);
    }
    std::vector<Constant> constants;
    constants.reserve(byPlace.size());
    for (const auto& [offset, constant] : byPlace) {
        constants.push_back(constant);
    }
    return constants;
}

} // namespace leadlag::notation
