#pragma once

#include "core/views/view.hpp"

#include <QImage>
#include <QSize>

#include <map>
#include <string>

namespace leadlag {

/// A view as it is to leave the program: on white, with its legend, its parameters and its notes.
struct PictureRequest {
    const View* view;
    ViewRequest request;
    std::map<std::string, Range> ranges{}; ///< by axis label; the others fit
    QSize size{900, 600};
};

inline constexpr QSize smallestPicture{160, 120};
inline constexpr QSize largestPicture{8000, 8000};

// Each function here throws Error, and a failed write leaves any earlier file as it was. Those that take a
// Cancellation are the slow ones and run on any thread; the others paint, and need the window's.

/// It serves for any size and title.
[[nodiscard]] Figure figureOf(const PictureRequest& picture, Cancellation cancellation = {});

[[nodiscard]] QImage pictureImage(const PictureRequest& picture, const Figure& figure);
[[nodiscard]] QByteArray pictureSvg(const PictureRequest& picture, const Figure& figure);

/// As PNG, SVG or PDF, or the series as CSV: the path's suffix decides.
void savePicture(const PictureRequest& picture, const Figure& figure, const std::string& path);

/// Whether the path's suffix asks for the series, which need no figure beforehand.
[[nodiscard]] bool asksForSeries(const std::string& path);

/// The plotted series, with every sample, as CSV.
void saveSeries(PictureRequest picture, const std::string& path, Cancellation cancellation = {});

struct Report {
    Scenario scenario;
    Figure response{};
    Figure frequency{};
    Figure poles{};
};

[[nodiscard]] Report reportOf(const Scenario& scenario, Cancellation cancellation = {});

/// The system, the tables and the main plots on A4: one page, or two if the tables are long.
void saveReport(const Report& report, const std::string& path);

} // namespace leadlag
