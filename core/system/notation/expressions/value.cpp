#include "core/system/notation/expressions/value.hpp"

#include "core/system/notation/fault.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag::notation {
namespace {

constexpr std::size_t maxListElements = (maxOrder + 2) * (maxOrder + 2);

std::size_t elementCount(const Value& value) {
    std::size_t count = 1;
    for (const Value& item : value.items) {
        count += elementCount(item);
    }
    return count;
}

bool isList(const Value& value) {
    return value.kind == Value::Kind::list;
}

Value rowOf(const Numbers& numbers) {
    std::vector<Value> items;
    items.reserve(numbers.size());
    for (const WideComplex number : numbers) {
        items.push_back({Rational::number(number)});
    }
    return Value::listOf(std::move(items));
}

/// What Python does to a plain list is not what MATLAB does, and not always what its writer meant.
void refusePythonListArithmetic(std::string_view function, const Value& a, const Value& b) {
    if (a.isArray || b.isArray) {
        return;
    }
    const Value& other = isList(a) ? b : a;
    const bool repeats = function == "*" && other.isNumber() && other.asNumber().real() > 1 &&
                         other.asNumber() == WideComplex{wide::round(other.asNumber().real())};
    if (repeats || (function == "+" && isList(other))) {
        throw Error(
            twoReadings("the longer list that Python would make of it", "np.array([…]) to work on each number"));
    }
}

} // namespace

Value Value::listOf(std::vector<Value> items) {
    Value list{.kind = Kind::list, .items = std::move(items)};
    if (elementCount(list) > maxListElements) {
        throw Error(fmt::format("This list is too long: the highest order is {}", maxOrder));
    }
    for (const Value& item : list.items) {
        if (item.kind == Kind::ratio && !item.isNumber()) {
            throw Error("A list holds numbers, and not s or a system");
        }
    }
    return list;
}

Value Value::coefficientsOf(const Product& product) {
    Value list = rowOf({product.whole.rbegin(), product.whole.rend()});
    list.factored = product;
    list.isArray = true;
    return list;
}

const Rational& Value::asSystem() const {
    if (kind == Kind::word) {
        throw Error(inQuotes(word) + " was not expected: a number or a system belongs here");
    }
    if (kind == Kind::list && items.size() == 1) {
        return items[0].asSystem();
    }
    if (kind == Kind::list) {
        throw Error("A list is not a system. Give two to tf, as in tf([1 2], [1 3 2])");
    }
    return ratio;
}

WideComplex Value::asNumber() const {
    const Numbers numbers = asVector();
    if (numbers.size() != 1) {
        throw Error("One number belongs here, and not a list");
    }
    return numbers[0];
}

Wide Value::asReal() const {
    if (asNumber().imag() != 0) {
        throw Error("A real number belongs here, and not a complex one");
    }
    return asNumber().real();
}

Numbers Value::asVector() const {
    if (kind != Kind::list) {
        if (!asSystem().isConstant()) {
            throw Error("Numbers belong here, and not s or a system");
        }
        return {ratio.constant()};
    }
    Numbers numbers;
    for (const Value& item : items) {
        const Numbers own = item.asVector();
        numbers.insert(numbers.end(), own.begin(), own.end());
    }
    if (items.size() > 1 && numbers.size() > items.size() && std::ranges::all_of(items, isList)) {
        throw Error(severalChannels);
    }
    return numbers;
}

std::vector<Numbers> Value::asMatrix() const {
    if (!std::ranges::all_of(items, isList) || kind != Kind::list) {
        return {asVector()};
    }
    std::vector<Numbers> rows;
    for (const Value& item : items) {
        rows.push_back(item.asVector());
        if (rows.back().size() != rows[0].size()) {
            throw Error("The rows of this matrix differ in length");
        }
    }
    return rows;
}

Product Value::asPolynomial() const {
    if (factored) {
        return *factored;
    }
    if (kind == Kind::ratio && ratio.den.whole == Polynomial{1} && ratio.delay == 0) {
        return ratio.num;
    }
    const Numbers falling = asVector();
    if (falling.empty()) {
        throw Error("A list of coefficients is empty. Give at least one");
    }
    return Product({falling.rbegin(), falling.rend()});
}

Value operated(std::string_view function, const Value& a, const Value& b, bool inPython) {
    if (inPython && (isList(a) || isList(b))) {
        refusePythonListArithmetic(function, a, b);
    }
    const auto isSingle = [](const Value& value) { return !isList(value) || elementCount(value) == 2; }; // [2] is 2
    if (isSingle(a) && isSingle(b)) {
        return {applied(function, a.asSystem(), b.asSystem())};
    }
    const Value& list = isList(a) ? a : b;
    const bool both = isList(a) && isList(b);
    const bool adds = function == "+" || function == "-";
    const bool scales = function == "*" || (isList(a) && (function == "/" || function == "unary -"));
    if (both ? !adds || a.items.size() != b.items.size() : !scales) {
        throw Error("Lists can be scaled, and added if they have one length. For a product write conv(a, b), and for "
                    "a ratio tf(a, b)");
    }
    std::vector<Value> items;
    items.reserve(list.items.size());
    for (std::size_t i = 0; i < list.items.size(); ++i) {
        items.push_back(operated(function, isList(a) ? a.items[i] : a, isList(b) ? b.items[i] : b, false));
    }
    Value result = Value::listOf(std::move(items));
    result.isArray = a.isArray || b.isArray;
    if (list.factored && !both) {
        const Rational polynomial{*list.factored};
        result.factored = applied(function, isList(a) ? polynomial : a.ratio, isList(b) ? polynomial : b.ratio).num;
    }
    return result;
}

Value transposed(const Value& matrix) {
    if (!isList(matrix)) {
        throw Error("A prime marks a derivative, and belongs in an equation such as 2y' + y = x");
    }
    const std::vector<Numbers> rows = matrix.asMatrix();
    std::vector<Value> columns;
    for (std::size_t j = 0; !rows.empty() && j < rows[0].size(); ++j) {
        Numbers column(rows.size());
        std::ranges::transform(rows, column.begin(), [j](const Numbers& row) { return row[j]; });
        columns.push_back(rowOf(column));
    }
    return Value::listOf(std::move(columns));
}

} // namespace leadlag::notation
