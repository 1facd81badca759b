#include "ui/state/picture_choice.hpp"

#include "core/pictures/image_file.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/state/document.hpp"

#include <algorithm>

namespace pb::ui {

PictureChoice::PictureChoice(Workers& workers, const Document& document) : m_load(workers) {
    retarget(targetOf(document.project()));
    connect(&document, &Document::changed, this, [this, &document] { retarget(targetOf(document.project())); });
}

void PictureChoice::retarget(const PatternTarget& target) {
    if (target == m_target)
        return;
    const bool sameShape = static_cast<const FrameShape&>(target) == static_cast<const FrameShape&>(m_target);
    if (!sameShape) {
        m_load.stop();
        m_image.reset();
    }
    m_target = target;
    rebuildList();
    const auto same = std::find_if(m_patterns.begin(), m_patterns.end(),
                                   [&](const Pattern& p) { return p.name == m_current.pattern.name; });
    if (same != m_patterns.end() && sameShape) {
        m_current.pattern = *same;
        emit changed();
    } else {
        choose((same == m_patterns.end() ? m_patterns.front() : *same).name);
    }
}

void PictureChoice::rebuildList() {
    m_patterns = patternsFor(m_target);
    if (m_image)
        m_patterns.push_back({"image",
                              m_imageName,
                              "Your own image, as the module will get it.",
                              {},
                              [image = m_image](const auto&, int) { return pictureOf(image); },
                              false,
                              "Your image"});
    emit listChanged();
}

void PictureChoice::choose(const std::string& name) {
    for (const Pattern& pattern : m_patterns) {
        if (pattern.name != name)
            continue;
        m_current = usualChoice(pattern);
        emit changed();
        return;
    }
}

void PictureChoice::setValue(std::size_t index, int value) {
    if (index >= m_current.values.size() || m_current.values[index] == value)
        return;
    m_current.values[index] = value;
    emit changed();
}

void PictureChoice::loadImage(const QString& file, bool fit) {
    m_load.start("Reading the image",
                 [this, file, fit, shape = FrameShape(m_target)](const Job& job) -> JobSlot::Finish {
                     try {
                         return [this, file, image = readImage(toPath(file), shape, fit, job)] {
                             m_image = image;
                             m_imageName = toUtf8(toPath(file).filename());
                             rebuildList();
                             choose("image");
                         };
                     } catch (const WrongImageSize& error) {
                         return [this, file, message = qs(error.what())] { emit needsFit(file, message); };
                     }
                 });
}

} // namespace pb::ui
