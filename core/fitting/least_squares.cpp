// The only file that includes Eigen, which is slow to compile.
#include "core/fitting/least_squares.hpp"

#include <Eigen/Cholesky>
#include <unsupported/Eigen/NonLinearOptimization>

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

Eigen::Map<const VectorXd> asVector(const std::vector<double>& values) {
    return {values.data(), static_cast<Index>(values.size())};
}

Eigen::Map<VectorXd> asWritableVector(std::vector<double>& values) {
    return {values.data(), static_cast<Index>(values.size())};
}

/// What Eigen's LevenbergMarquardt asks of a problem. Its own differences step in proportion to a parameter, and so
/// fail for one that is near 0.
class SquaresProblem {
public:
    using Function = std::function<RowValues(const std::vector<double>&)>;

    SquaresProblem(const Function& residualAt, const std::vector<double>& start)
        : residualAt_(residualAt), at_(start), residual_(residualAt(start)) {}

    [[nodiscard]] Index values() const { return static_cast<Index>(residual_.size()); }

    int operator()(const VectorXd& parameters, VectorXd& residual) {
        moveTo(parameters);
        residual = asVector(residual_);
        return 0;
    }

    int df(const VectorXd& parameters, MatrixXd& jacobian) {
        constexpr double step = 1e-6;
        moveTo(parameters);
        for (std::size_t k = 0; k < at_.size(); ++k) {
            std::vector<double> beside = at_;
            beside[k] += step;
            const RowValues there = residualAt_(beside);
            jacobian.col(static_cast<Index>(k)) = (asVector(there) - asVector(residual_)) * (1 / step);
        }
        return 0;
    }

private:
    void moveTo(const VectorXd& parameters) {
        if (parameters != asVector(at_)) {
            asWritableVector(at_) = parameters;
            residual_ = residualAt_(at_);
        }
    }

    const Function& residualAt_;
    std::vector<double> at_;
    RowValues residual_;
};

/// The normal equations, scaled to a diagonal of ones. The little that is added to it keeps them solvable.
class NormalEquations {
public:
    explicit NormalEquations(const std::vector<RowValues>& columns) : scale_(static_cast<Index>(columns.size())) {
        constexpr double ridge = 1e-13;
        MatrixXd products(scale_.size(), scale_.size());
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const auto row = static_cast<Index>(i);
            const double length = asVector(columns[i]).norm();
            scale_[row] = length > 0 ? 1 / length : 1;
            for (std::size_t j = 0; j < i; ++j) {
                const auto column = static_cast<Index>(j);
                products(column, row) = products(row, column) =
                    asVector(columns[i]).dot(asVector(columns[j])) * scale_[row] * scale_[column];
            }
            products(row, row) = 1 + ridge;
        }
        factors_.compute(products);
    }

    [[nodiscard]] VectorXd solve(const VectorXd& right) const {
        const VectorXd scaled = right.cwiseProduct(scale_);
        const VectorXd solution = factors_.solve(scaled);
        return solution.cwiseProduct(scale_);
    }

private:
    VectorXd scale_;
    Eigen::LDLT<MatrixXd> factors_;
};

} // namespace

std::vector<double> minimiseSquares(const std::function<RowValues(const std::vector<double>&)>& residualAt,
                                    const std::vector<double>& start, double tolerance) {
    // The search is over the change from the start, so that its first step is at most 1 long.
    const auto moved = [&](std::vector<double> change) {
        asWritableVector(change) += asVector(start);
        return change;
    };
    const SquaresProblem::Function afterChange = [&](const std::vector<double>& by) { return residualAt(moved(by)); };
    SquaresProblem problem(afterChange, std::vector<double>(start.size()));
    Eigen::LevenbergMarquardt<SquaresProblem> solver(problem);
    VectorXd change = VectorXd::Zero(static_cast<Index>(start.size()));
    solver.useExternalScaling = true;
    solver.diag = VectorXd::Ones(change.size());
    solver.parameters.factor = 1;
    solver.parameters.ftol = tolerance;
    solver.parameters.maxfev = 60;
    solver.minimize(change);
    return change.allFinite() ? moved({change.begin(), change.end()}) : start;
}

LinearFit fitColumns(const std::vector<RowValues>& columns, const RowValues& target) {
    const NormalEquations equations(columns);
    LinearFit fit{std::vector<double>(columns.size()), target};
    VectorXd products(static_cast<Index>(columns.size()));
    // The normal equations lose twice the digits that they need to. A second pass, on what is left, wins them back.
    for (int pass = 0; pass < 2; ++pass) {
        for (std::size_t k = 0; k < columns.size(); ++k) {
            products[static_cast<Index>(k)] = asVector(columns[k]).dot(asVector(fit.residual));
        }
        const VectorXd weights = equations.solve(products);
        asWritableVector(fit.weights) += weights;
        for (std::size_t k = 0; k < columns.size(); ++k) {
            asWritableVector(fit.residual) -= weights[static_cast<Index>(k)] * asVector(columns[k]);
        }
    }
    return fit;
}

std::vector<std::vector<double>> covarianceOfWeights(const std::vector<RowValues>& columns) {
    const NormalEquations equations(columns);
    const auto count = static_cast<Index>(columns.size());
    std::vector<std::vector<double>> covariance;
    for (Index k = 0; k < count; ++k) {
        const VectorXd row = equations.solve(VectorXd::Unit(count, k));
        covariance.emplace_back(row.begin(), row.end());
    }
    return covariance;
}

double dotProduct(const double* one, const double* other, std::size_t count) {
    const auto size = static_cast<Index>(count);
    return Eigen::Map<const VectorXd>(one, size).dot(Eigen::Map<const VectorXd>(other, size));
}

} // namespace leadlag
