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

/// Each of these throws Error, and a failed write leaves any earlier file as it was.
[[nodiscard]] QImage pictureImage(const PictureRequest& picture);
[[nodiscard]] QByteArray pictureSvg(const PictureRequest& picture);

/// As PNG, SVG or PDF, or the series as CSV: the path's suffix decides.
void savePicture(const PictureRequest& picture, const std::string& path);

/// The plotted series, with every sample, as CSV.
void saveSeries(const PictureRequest& picture, const std::string& path);

/// One A4 page: the system, the tables and the main plots.
void saveReport(const Scenario& scenario, const std::string& path);

} // namespace leadlag
