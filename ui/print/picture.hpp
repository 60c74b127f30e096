#pragma once

#include "core/views/figure/figure_styling.hpp"
#include "core/views/view.hpp"

#include <QImage>

#include <string>
#include <vector>

namespace leadlag {

/// A view as it is to leave the program: on white, and as its scenario's figure settings say.
struct PictureRequest {
    const View* view;
    ViewRequest request;
    AxisRanges ranges{};        ///< the others fit
    bool working = false;       ///< the working instead of the view
    bool heightIsFixed = false; ///< otherwise the working is as tall as it needs to be
};

// Each function here throws Error, and a failed write leaves any earlier file as it was. Those that take a
// Cancellation are the slow ones and run on any thread; the others paint, and need the window's.

/// It serves for any settings and title.
[[nodiscard]] Figure figureOf(const PictureRequest& picture, Cancellation cancellation = {});

[[nodiscard]] QImage pictureImage(const PictureRequest& picture, const Figure& figure);
[[nodiscard]] QByteArray pictureSvg(const PictureRequest& picture, const Figure& figure);

/// As PNG, SVG, PDF or pgfplots, or the series as CSV: the path's suffix decides. Returns the parts that there was no
/// room for.
std::vector<std::string> savePicture(const PictureRequest& picture, const Figure& figure, const std::string& path);

/// A sentence that names them, or nothing.
[[nodiscard]] std::string leftOutText(const std::vector<std::string>& parts);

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
