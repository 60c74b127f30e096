#include "core/system/notation/calls/state_space.hpp"

#include "core/system/notation/fault.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag::notation {
namespace {

// The sums below hold powers of A, and cancel as many digits as the order times the decades that the poles span.
// They need no division, so with digits to spare a coefficient that should be 0 is 0, and no false zero appears.
using ManyDigits =
    boost::multiprecision::number<boost::multiprecision::cpp_bin_float<300>, boost::multiprecision::et_off>;
using Row = std::vector<ManyDigits>;
using Rows = std::vector<Row>;

Row widened(const Numbers& numbers) {
    Row row;
    for (const WideComplex number : numbers) {
        if (number.imag() != 0 || !std::isfinite(narrow(number.real()))) {
            throw Error("The matrices of a state space hold finite real numbers");
        }
        row.emplace_back(narrow(number.real()));
    }
    return row;
}

/// Over the length of `column`.
ManyDigits dot(const Row& row, const Row& column) {
    ManyDigits sum = 0;
    for (std::size_t i = 0; i < column.size(); ++i) {
        sum += row[i] * column[i];
    }
    return sum;
}

/// c·Aᵏ·b for each k below the length of b, with the leading block of A that fits b.
Row markovParameters(const Rows& a, Row b, const Row& c) {
    Row parameters;
    while (parameters.size() < b.size()) {
        parameters.push_back(dot(c, b));
        Row next(b.size());
        std::transform(a.begin(), a.begin() + std::ssize(b), next.begin(), [&](const Row& row) { return dot(row, b); });
        b = next;
    }
    return parameters;
}

/// The first `length` terms of the product of two series in falling powers.
Row leadingProduct(const Row& p, const Row& q, std::size_t length) {
    Row product(length);
    for (std::size_t i = 0; i < p.size(); ++i) {
        for (std::size_t j = 0; j < q.size() && i + j < length; ++j) {
            product[i + j] += p[i] * q[j];
        }
    }
    return product;
}

/// det(sI − A) in falling powers, by Berkowitz's method: one row and column at a time.
Row characteristicPolynomial(const Rows& a) {
    Row polynomial{1};
    for (std::size_t k = 0; k < a.size(); ++k) {
        Row column(k);
        std::transform(a.begin(), a.begin() + std::ssize(column), column.begin(),
                       [k](const Row& row) { return row[k]; });
        Row series{1, -a[k][k]};
        for (const ManyDigits& parameter : markovParameters(a, column, a[k])) {
            series.push_back(-parameter);
        }
        polynomial = leadingProduct(polynomial, series, k + 2);
    }
    return polynomial;
}

Row magnitudes(Row row) {
    std::ranges::transform(row, row.begin(), [](const ManyDigits& value) { return abs(value); });
    return row;
}

/// D, then the Markov parameters. Leading ones that are only the rounding of typed decimals, as 0.1 + 0.2 − 0.3 is,
/// become 0: each would put a zero near infinity.
Row impulseSeries(Rows a, const Row& b, const Row& c, const ManyDigits& d) {
    Row series = markovParameters(a, b, c);
    std::ranges::transform(a, a.begin(), magnitudes);
    const Row sizes = markovParameters(a, magnitudes(b), magnitudes(c));
    for (std::size_t k = 0; k < series.size() && abs(series[k]) <= sizes[k] * (k + 2) * epsilon / 2; ++k) {
        series[k] = 0;
    }
    series.insert(series.begin(), d);
    return series;
}

Product productFrom(const Row& falling) {
    Polynomial rising(falling.size());
    std::ranges::transform(falling, rising.rbegin(),
                           [](const ManyDigits& value) { return value.convert_to<double>(); });
    return Product(rising);
}

} // namespace

Rational ofStateSpace(const Value& a, const Value& b, const Value& c, const Value& d) {
    Rows matrix;
    for (const Numbers& row : a.asMatrix()) {
        matrix.push_back(widened(row));
    }
    const std::size_t order = matrix.size();
    if (order > maxOrder) {
        throw Error(fmt::format("The order is {}, and the limit is {}", order, maxOrder));
    }
    const Row input = widened(b.asVector());
    const Row output = widened(c.asVector());
    const Row direct = widened(d.asVector());
    if (direct.size() > 1 || (order == 1 && std::max(input.size(), output.size()) > 1 && matrix[0].size() == 1)) {
        throw Error(severalChannels);
    }
    if ((order > 0 && matrix[0].size() != order) || input.size() != order || output.size() != order) {
        throw Error("The sizes do not fit: A must be square, and B and C must have one number for each of its rows");
    }
    const Row den = characteristicPolynomial(matrix);
    const Row series = impulseSeries(matrix, input, output, direct.empty() ? ManyDigits(0) : direct[0]);
    return {productFrom(leadingProduct(den, series, order + 1)), productFrom(den)};
}

} // namespace leadlag::notation
