export { assignmentWriter, formatCsv, type AssignmentWriter } from "./assignment.ts";
export { formatCertificate, parseCertificate } from "./certificate-file.ts";
export { openItems, type ItemFile, type ItemVisitor } from "./item-file.ts";
export { ColumnChoice } from "./layout.ts";
export { readSize } from "./number-cell.ts";
export { FORMATS, type ByteSource, type InputOptions } from "./options.ts";
