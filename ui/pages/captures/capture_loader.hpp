#pragma once

#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "ui/state/workbench.hpp"

#include <QWidget>

namespace pb::ui {

/// Reads and measures captures on workers, and adds each to the evidence. None is dropped for a later one.
class CaptureLoader : public QObject {
    Q_OBJECT
public:
    /// Questions are asked over `page`.
    CaptureLoader(Workbench& bench, QWidget* page);

    void load(const QStringList& files, const ReadOptions& options = {});
    /// Every sample of a measurement's traces; empty unless its file was read lately.
    std::vector<std::shared_ptr<const Channel>> samplesOf(const Evidence& piece) const;
    /// Asks for other roles and measures again. It needs the samples.
    void changeChannels(const Evidence& piece);
    /// Gives one channel a role, or none, and measures again.
    void assign(const Evidence& piece, const std::string& channel, std::optional<Role> role);

signals:
    void added(const QString& name);

private:
    struct Loaded {
        std::shared_ptr<const Capture> capture;
        MeasureOptions options;
        std::string module;
        std::shared_ptr<const Measurement> measurement = {};
    };

    static Loaded measured(Loaded loaded, const Panel& panel, const Job& job);
    const Loaded* find(const Evidence& piece) const;
    void askAndMeasure(Loaded loaded, const std::shared_ptr<const Measurement>& replaces);
    void measureAgain(const Loaded& loaded, const std::shared_ptr<const Measurement>& replaces);
    void add(const Loaded& loaded, const std::shared_ptr<const Measurement>& replaces);

    Workbench& m_bench;
    QWidget* m_page;
    std::vector<Loaded> m_recent;
};

} // namespace pb::ui
