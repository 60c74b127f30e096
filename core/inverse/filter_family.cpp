#include "core/inverse/filter_family.hpp"

#include "core/system/character.hpp"
#include "core/system/prototypes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <span>

namespace leadlag {
namespace {

using PoleList = std::vector<std::complex<double>>;

struct FamilyForm {
    FilterFamily family;
    std::string_view form;
};

constexpr std::array familyForms{
    FamilyForm{FilterFamily::butterworth, "butterworth"}, FamilyForm{FilterFamily::bessel, "bessel"},
    FamilyForm{FilterFamily::chebyshev1, "chebyshev-1"}, FamilyForm{FilterFamily::chebyshev2, "chebyshev-2"}};

double geometricMeanSize(const PoleList& poles) {
    double sum = 0;
    for (const std::complex<double> pole : poles) {
        sum += std::log(std::abs(pole));
    }
    return std::exp(sum / static_cast<double>(poles.size()));
}

PoleList reciprocalsOf(PoleList poles) {
    std::ranges::for_each(poles, [](std::complex<double>& pole) { pole = 1.0 / pole; });
    return poles;
}

/// Those of the low-pass that the filter was made from, up to a scale. With two edges each comes twice.
PoleList lowPassPolesOf(PoleList poles, FilterBand band, double centre) {
    for (std::complex<double>& pole : poles) {
        pole = hasTwoEdges(band) ? pole / centre + centre / pole : pole;
    }
    return band == FilterBand::highPass || band == FilterBand::bandStop ? reciprocalsOf(poles) : poles;
}

double widthOverHeight(const PoleList& poles) {
    double width = 0;
    double height = 0;
    for (const std::complex<double> pole : poles) {
        width += std::abs(pole.real());
        height += std::abs(pole.imag());
    }
    return width / height;
}

/// Chebyshev's poles are Butterworth's on an ellipse, whose shape gives the ripple.
double decibelsOf(const PoleList& lowPass, FilterFamily family, int order) {
    const bool first = family == FilterFamily::chebyshev1;
    const double shape = widthOverHeight(first ? lowPass : reciprocalsOf(lowPass)) /
                         widthOverHeight(modelOf(Prototype{.order = order}).poles());
    const double factor = std::sinh(order * std::atanh(shape));
    return 10 * std::log1p(first ? 1 / (factor * factor) : factor * factor) / std::numbers::ln10;
}

SystemEntry classicalFilter(const PoleList& poles, const FamilyForm& kind, FilterBand band) {
    const int order = static_cast<int>(poles.size()) / (hasTwoEdges(band) ? 2 : 1);
    const double centre = geometricMeanSize(poles);
    const PoleList lowPass = lowPassPolesOf(poles, band, centre);
    const bool ripples = kind.family == FilterFamily::chebyshev1 || kind.family == FilterFamily::chebyshev2;
    const double decibels = ripples ? decibelsOf(lowPass, kind.family, order) : 1;
    const Model unit = modelOf(Prototype{.family = kind.family, .order = order, .hz = 1 / twoPi, .decibels = decibels});
    const double scale = geometricMeanSize(lowPass) / geometricMeanSize(unit.poles());
    const double size = band == FilterBand::highPass || band == FilterBand::bandStop ? 1 / scale : scale;
    Values values{static_cast<double>(band), static_cast<double>(order), (hasTwoEdges(band) ? centre : size) / twoPi,
                  hasTwoEdges(band) ? 1 / size : 1, 1};
    if (ripples) {
        values.push_back(decibels);
    }
    return entryFromValues(kind.form, values);
}

} // namespace

std::vector<SystemEntry> filtersWithPolesOf(const Model& model) {
    std::vector<SystemEntry> filters;
    const auto offer = [&](const auto& make) {
        try {
            filters.push_back(make());
        } catch (const Error&) { // the poles call for values that this filter cannot have
        }
    };
    if (model.order() == 0 || stabilityOf(model) != Stability::stable) {
        return filters;
    }
    const PoleList poles = model.poles();
    const auto offerFamily = [&](const FamilyForm& kind) {
        for (const FilterBand band :
             {FilterBand::lowPass, FilterBand::highPass, FilterBand::bandPass, FilterBand::bandStop}) {
            if (!hasTwoEdges(band) || (model.order() > 2 && model.order() % 2 == 0)) {
                offer([&] { return classicalFilter(poles, kind, band); });
            }
        }
    };
    // All families have the same first order, and any pair of poles is Chebyshev's for some ripple.
    const auto tellingFamilies = static_cast<std::size_t>(model.order() > 2 ? std::ssize(familyForms) : model.order());
    std::ranges::for_each(std::span(familyForms).first(tellingFamilies), offerFamily);
    const std::optional<Resonance> pair = model.order() == 2 ? resonanceOf(model.sections()[0].den) : std::nullopt;
    if (pair) {
        for (const std::string_view form : {"low-pass", "high-pass", "band-pass", "notch"}) {
            // The zeros fix a null more closely than the poles do.
            const std::optional<Resonance> null = form == "notch" ? resonanceOf(model.sections()[0].num) : std::nullopt;
            offer([&] { return entryFromValues(form, {null.value_or(*pair).omega / twoPi, 0.5 / pair->zeta, 1}); });
        }
        offerFamily(familyForms.back());
        constexpr double leastAttenuation = 10; // dB; less is a notch with uneven shoulders
        std::erase_if(filters, [](const SystemEntry& filter) {
            return filter.form == familyForms.back().form && filter.values.back() < leastAttenuation;
        });
    }
    return filters;
}

} // namespace leadlag
