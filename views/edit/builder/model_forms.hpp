#pragma once

#include <optional>

class QWidget;

// Each of these opens a form and returns at once.
namespace axon::views {

class Document;
class EditForm;

// Without an index it adds one.
EditForm* askForLayer(Document& document, std::optional<size_t> index, QWidget* parent);
EditForm* askForPath(Document& document, std::optional<size_t> index, size_t from, QWidget* parent);
void askForBlock(Document& document, std::optional<size_t> index, QWidget* parent);
void askForTask(Document& document, QWidget* parent);
void askForLesionShare(Document& document, size_t layer, double share, QWidget* parent);
void askForLabels(Document& document, size_t layer, QWidget* parent);
void askForTraining(Document& document, QWidget* parent);

} // namespace axon::views
