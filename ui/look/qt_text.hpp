#pragma once

#include "core/base/files.hpp"
#include "core/base/quantity.hpp"
#include "core/pictures/frame.hpp"

#include <QString>

/// Between core's UTF-8 and Qt's strings.
namespace pb::ui {

inline QString qs(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

inline QString pathText(const Path& path) {
    return qs(toUtf8(path));
}

inline Path toPath(const QString& text) {
    return pathFromUtf8(text.toStdString());
}

inline QString shown(Rational value, Dimension dimension) {
    return qs(formatQuantity(value, dimension));
}

inline QString rounded(Rational value, Dimension dimension, int decimals = 3) {
    return qs(formatRounded(value, dimension, decimals));
}

/// A tooltip that wraps, and in which no text is taken for markup.
inline QString plainTip(const QString& text) {
    return "<p>" + text.toHtmlEscaped().replace('\n', "<br>") + "</p>";
}

/// "255, 128, 0".
inline QString codesText(Pixel pixel) {
    return QString("%1, %2, %3").arg(channelOf(pixel, 0)).arg(channelOf(pixel, 1)).arg(channelOf(pixel, 2));
}

} // namespace pb::ui
