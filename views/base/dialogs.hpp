#pragma once

#include <QFileDialog>
#include <QMessageBox>

#include <functional>

namespace axon::views {

// A message in plain text, which deletes itself when it closes. Add the answers, and then `open` it.
class QuestionBox : public QMessageBox {
public:
    QuestionBox(QWidget* parent, const QString& name, const QString& title, const QString& text,
                const QString& detail = {}, StandardButtons buttons = Cancel);

    // `then` runs once the box has closed, so it may open another.
    QPushButton* addAnswer(const QString& name, const QString& text, ButtonRole role,
                           const std::function<void()>& then = {});
};

struct FileChoice {
    QString title;
    QStringList filters;
    QString folder;
    QString suffix; // for a file to save; empty for one to open
    QString proposal;
};

// Opens a file dialog, and returns at once.
QFileDialog* askForFile(QWidget* parent, const FileChoice& choice,
                        const std::function<void(const QString&)>& use,
                        Qt::ConnectionType connection = Qt::AutoConnection);

// A name to offer in a Save dialog. It is never a path, nor the name of a hidden file.
QString proposedFileName(std::string_view name);

} // namespace axon::views
