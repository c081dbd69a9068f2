#include "views/base/dialogs.hpp"

#include "views/base/text.hpp"

#include <QPushButton>

namespace axon::views {

QuestionBox::QuestionBox(QWidget* parent, const QString& name, const QString& title, const QString& text,
                         const QString& detail, StandardButtons buttons)
    : QMessageBox(Warning, title, {}, buttons, parent) {
    setObjectName(name);
    setAttribute(Qt::WA_DeleteOnClose);
    setTextFormat(Qt::PlainText);
    setText(text);
    setInformativeText(detail);
}

QPushButton* QuestionBox::addAnswer(const QString& name, const QString& text, ButtonRole role,
                                    const std::function<void()>& then) {
    QPushButton* answer = addButton(text, role);
    answer->setObjectName(name);
    if (then) {
        connect(answer, &QPushButton::clicked, parent(), then, Qt::QueuedConnection);
    }
    return answer;
}

QFileDialog* askForFile(QWidget* parent, const FileChoice& choice,
                        const std::function<void(const QString&)>& use, Qt::ConnectionType connection) {
    auto* dialog = new QFileDialog(parent, choice.title, choice.folder);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setNameFilters(choice.filters);
    if (choice.suffix.isEmpty()) {
        dialog->setFileMode(QFileDialog::ExistingFile);
    } else {
        dialog->setAcceptMode(QFileDialog::AcceptSave);
        dialog->setDefaultSuffix(choice.suffix);
        dialog->selectFile(choice.proposal);
    }
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, use, connection);
    dialog->open();
    return dialog;
}

QString proposedFileName(std::string_view name) {
    name.remove_prefix(std::min(name.find_first_not_of("./-"), name.size()));
    return toQt(name).replace('/', '-');
}

} // namespace axon::views
