#include "views/lessons/report_dialog.hpp"

#include "views/base/dialogs.hpp"
#include "views/base/text.hpp"
#include "views/lessons/exhibits.hpp"
#include "views/session/files/output_guard.hpp"
#include "views/session/settings/provenance.hpp"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <algorithm>

namespace axon::views {
namespace {

void askWhereToSave(const Report& report, Session& session, QWidget& window) {
    const std::filesystem::path folder = report.lesson.file.lexically_normal().parent_path();
    const FileChoice choice{.title = QObject::tr("Save Report"),
                            .filters = {QObject::tr("PDF (*.pdf)")},
                            .suffix = "pdf",
                            .proposal = proposedFileName(folder.filename().string() + "-report.pdf")};
    askForFile(&window, choice, [report, &session](const QString& file) {
        saveOutput(session, toPath(file), std::bind_front(writeReport, report));
    });
}

} // namespace

void offerReport(const Lesson& lesson, Notebook& notebook, Session& session, QWidget& window) {
    Report report{.lesson = lesson,
                  .conclusions = notebook.conclusions(),
                  .settings = Provenance::of(session).present(),
                  .exhibits = notebook.exhibits(),
                  .plots = currentPlots(session, window)};
    for (size_t claim = 0; claim < lesson.claims.size(); ++claim) {
        report.answers.push_back(notebook.answer(lesson, claim));
    }

    auto* dialog = new QDialog(&window);
    dialog->setObjectName("reportDialog");
    dialog->setWindowTitle(QObject::tr("Save Report"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    auto* name = new QLineEdit(notebook.student(), dialog);
    name->setObjectName("studentName");
    auto* withPlots = new QCheckBox(
        QObject::tr("Include the &plots that have data now (%1)").arg(report.plots.size()), dialog);
    withPlots->setObjectName("withPlots");
    withPlots->setEnabled(!report.plots.empty());
    withPlots->setChecked(!report.plots.empty() && report.exhibits.empty());
    QLabel* summary = plainLabel(dialog, "reportSummary");
    summary->setText(QObject::tr("Claims checked: %1 of %2. Pictures added: %3.")
                         .arg(std::ranges::count(report.answers, true, &Answer::isChecked))
                         .arg(report.answers.size())
                         .arg(report.exhibits.size()));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel, dialog);
    buttons->button(QDialogButtonBox::Save)->setText(QObject::tr("&Save…"));
    auto* form = new QFormLayout(dialog);
    form->addRow(QObject::tr("Your &name"), name);
    form->addRow(summary);
    form->addRow(withPlots);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(name, &QLineEdit::textChanged, &notebook, &Notebook::setStudent);
    QObject::connect(dialog, &QDialog::accepted, dialog,
                     [report, name, withPlots, &session, &window]() mutable {
                         report.student = name->text();
                         if (!withPlots->isChecked()) {
                             report.plots.clear();
                         }
                         askWhereToSave(report, session, window);
                     });
    dialog->open();
}

} // namespace axon::views
