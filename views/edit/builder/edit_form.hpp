#pragma once

#include "views/session/document/document.hpp"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace axon::views {

using DraftChange = std::function<void(Document::Draft&)>;

// Makes an edit, or reports why it cannot be made.
bool tryEdit(Session& session, const QString& label, const DraftChange& change);
bool haveSameElements(const Model& one, const Model& other);

// A dialog for one edit of the document. If the edit is refused it says why, and stays open. It deletes itself.
class EditForm : public QDialog {
    Q_OBJECT

public:
    // The title is also the name of the undo step.
    EditForm(Document& document, const QString& title, QWidget* parent);

    // `change` runs when the user accepts.
    void ask(DraftChange change);
    // The same for an action that makes its edit by itself.
    void askToDo(std::function<void()> act);
    void accept() override;

    [[nodiscard]] QFormLayout& rows() const { return *rows_; }
    // Each `name` is the field's object name.
    QLineEdit* addText(const QString& label, const char* name, const QString& text, const QString& hint = {});
    QComboBox* addChoice(const QString& label, const char* name, const QStringList& choices, int chosen);
    QCheckBox* addSwitch(const QString& label, const char* name, bool on);
    QSpinBox* makeNumber(const QString& name, int least, int most, int value);
    // Fields in one row; the label's key leads to the first.
    QWidget* addGroup(const QString& label, const QList<QWidget*>& fields);

private:
    Document& document_;
    Model asOpened_;
    std::function<void()> act_;
    QFormLayout* rows_;
    QLabel* error_;
};

} // namespace axon::views
