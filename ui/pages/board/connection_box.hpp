#pragma once

#include "core/live/board_shell.hpp"
#include "core/live/board_state.hpp"
#include "ui/state/workbench.hpp"

#include <QLineEdit>
#include <QPushButton>

namespace pb::ui {

class Segments;

/// The way to the board, and what is done over it: reading, and showing a pattern.
class ConnectionBox : public QWidget {
public:
    /// `take` gets the board's answer and where it is from.
    ConnectionBox(Workbench& bench,
                  std::function<void(std::shared_ptr<const BoardState>, const std::string& origin)> take);

private:
    void showWay();
    BoardAccess rememberedAccess();
    void read();
    void togglePattern();
    void setShowing(bool showing);

    Workbench& m_bench;
    std::function<void(std::shared_ptr<const BoardState>, const std::string&)> m_take;
    Segments* m_way;
    QLineEdit* m_address;
    QPushButton* m_read;
    QPushButton* m_show;
    JobSlot m_job;
    /// Set while a pattern is on its way or in view; its job puts the console back once this is true.
    std::shared_ptr<std::atomic<bool>> m_release;
};

} // namespace pb::ui
