#pragma once

#include "core/patterns/patterns.hpp"
#include "ui/state/workers.hpp"

namespace pb::ui {

class Document;

/// The picture that the Patterns, Lanes and Faults pages all work on: a pattern, or the user's image.
class PictureChoice : public QObject {
    Q_OBJECT

public:
    PictureChoice(Workers& workers, const Document& document);

    const PatternTarget& target() const { return m_target; }
    /// The patterns for this module, then the user's image if there is one.
    const std::vector<Pattern>& patterns() const { return m_patterns; }
    const PatternChoice& current() const { return m_current; }

    /// With its usual values. Does nothing for an unknown name.
    void choose(const std::string& name);
    void setValue(std::size_t index, int value);
    void loadImage(const QString& file, bool fit);

signals:
    void listChanged();
    void changed();
    /// The image could be used if it were scaled.
    void needsFit(const QString& file, const QString& message);

private:
    void retarget(const PatternTarget& target);
    void rebuildList();

    PatternTarget m_target;
    std::vector<Pattern> m_patterns;
    PatternChoice m_current;
    std::shared_ptr<const Frame> m_image;
    std::string m_imageName;
    JobSlot m_load;
};

} // namespace pb::ui
