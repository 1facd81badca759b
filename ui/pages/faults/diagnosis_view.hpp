#pragma once

#include "core/diagnosis/diagnosis.hpp"
#include "ui/state/workbench.hpp"

#include <QLabel>
#include <QPushButton>
#include <QWidget>

class QListWidget;

namespace pb::ui {

/// Compares a grabbed frame with the shared picture, which is what was sent, and ranks the causes.
class DiagnosisView : public QWidget {
    Q_OBJECT

public:
    explicit DiagnosisView(Workbench& bench);

    void load(const QString& file);
    void refresh();
    void release();

signals:
    void chosen(const pb::Faults& faults);

private:
    void present(const Diagnosis& diagnosis, const QString& summary, const char* tone);

    Workbench& m_bench;
    QString m_file;
    Diagnosis m_diagnosis;
    QLabel* m_summary;
    QPushButton* m_better;
    QListWidget* m_causes;
    JobSlot m_job;
};

} // namespace pb::ui
