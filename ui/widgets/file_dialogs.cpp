#include "ui/widgets/file_dialogs.hpp"

#include "core/base/text.hpp"
#include "ui/look/qt_text.hpp"

#include <QAbstractButton>
#include <QDialog>
#include <QDir>
#include <QFileDialog>
#include <QFileInfo>
#include <QMessageBox>
#include <QObject>
#include <QPushButton>
#include <QSettings>

#include <algorithm>

namespace pb::ui {
namespace {

QString runFileDialog(QFileDialog& dialog) {
    QSettings settings;
    if (const QString folder = settings.value("folder").toString();
        !folder.isEmpty() && dialog.acceptMode() == QFileDialog::AcceptOpen)
        dialog.setDirectory(folder);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString file = dialog.selectedFiles().value(0);
    settings.setValue("folder", QFileInfo(file).absolutePath());
    return file;
}

} // namespace

QString askToOpen(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, {}, filter);
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QStringList askToOpenMany(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, {}, filter);
    dialog.setFileMode(QFileDialog::ExistingFiles);
    return runFileDialog(dialog).isEmpty() ? QStringList() : dialog.selectedFiles();
}

QString askToSave(QWidget* parent, const QString& title, const QString& name, const QString& filter) {
    QFileDialog dialog(parent, title, QDir(QSettings().value("folder", QDir::currentPath()).toString()).filePath(name),
                       filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(name).suffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&dialog](const QString& chosen) {
        dialog.setDefaultSuffix(chosen.section("*.", 1, 1).remove(')').trimmed());
    });
    return runFileDialog(dialog);
}

QString askForFolder(QWidget* parent, const QString& title) {
    QFileDialog dialog(parent, title);
    dialog.setFileMode(QFileDialog::Directory);
    dialog.setOption(QFileDialog::ShowDirsOnly);
    return runFileDialog(dialog);
}

bool mayReplace(QWidget* parent, const QString& folder, const std::vector<std::string>& names) {
    if (names.empty())
        return true;
    constexpr std::size_t mostNamed = 14;
    const std::vector<std::string> some(names.begin(),
                                        names.begin() + static_cast<std::ptrdiff_t>(std::min(names.size(), mostNamed)));
    QMessageBox question(QMessageBox::NoIcon, "Replace files?",
                         QString("This replaces %1 in %2:\n\n%3%4")
                             .arg(qs(counted(names.size(), "file")), folder, qs(join(some, "\n")),
                                  names.size() > mostNamed ? "\n…" : ""),
                         QMessageBox::Cancel, parent);
    question.setTextFormat(Qt::PlainText);
    const QAbstractButton* replace = question.addButton("Replace", QMessageBox::DestructiveRole);
    question.setDefaultButton(QMessageBox::Cancel);
    question.exec();
    return question.clickedButton() == replace;
}

bool isImageName(const QString& file) {
    return QStringList{"png", "bmp", "jpg", "jpeg"}.contains(QFileInfo(file).suffix().toLower());
}

QString askForImage(QWidget* parent, const QString& title) {
    return askToOpen(parent, title, "Images (*.png *.bmp *.jpg *.jpeg);;All files (*)");
}

} // namespace pb::ui
