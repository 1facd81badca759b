#pragma once

#include "core/diagnosis/diagnosis.hpp"
#include "ui/state/workbench.hpp"

#include "ui/pages/faults/cause_list.hpp"
#include "ui/pages/faults/picture_row.hpp"
#include <QLabel>
#include <QPushButton>
#include <QWidget>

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
    std::string m_betterPattern;
    QLabel* m_summary;
    QPushButton* m_better;
    QPushButton* m_likely;
    std::string m_likelySent;
    PictureRow* m_pictures;
    CauseList* m_causes;
    JobSlot m_job;
};

} // namespace pb::ui
