#pragma once

#include "ui/state/workbench.hpp"

#include <QLockFile>

namespace pb::ui {

/// Keeps a copy of unsaved work, and offers back the copies of windows that did not close properly.
class Recovery : public QObject {
public:
    explicit Recovery(Workbench& bench);
    /// A window that closes has asked about its unsaved work, so its copy goes.
    ~Recovery() override;

    /// `mayReplace` asks whether the open project may go.
    void offerLostWork(const std::function<bool()>& mayReplace);

private:
    void update();
    void discard();

    Workbench& m_bench;
    Path m_copy;
    QLockFile m_lock; ///< Held while this window lives; a copy whose lock is free has lost its window.
    QTimer m_soon;
    bool m_warned = false;
};

} // namespace pb::ui
