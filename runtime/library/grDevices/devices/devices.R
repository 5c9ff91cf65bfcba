# The devices, and moving between them.

.paperSizes <- list(a4 = c(8.27, 11.69), a4r = c(11.69, 8.27), letter = c(8.5, 11), us = c(8.5, 11),
                    usr = c(11, 8.5), legal = c(8.5, 14), executive = c(7.25, 10.5), default = c(8.27, 11.69))

.paperSize <- function(paper, size) {
  if (paper == "special") return(size)
  sheet <- .paperSizes[[tolower(paper)]]
  if (is.null(sheet)) stop(gettextf("invalid paper type '%s'", paper), call. = FALSE)
  sheet
}

# A page keeps a quarter of an inch from the edges of a real sheet; a size of 0 fills it.
.sizeOnPaper <- function(size, paper, sheet) {
  if (paper == "special") size else ifelse(size < 0.1 | size > sheet - 0.5, sheet - 0.5, size)
}

.startDevice <- function(name, file, size, pointsize, bg, family = "sans", res = 72, sheet = size, ...) {
  .openDevice(name, file, list(width = size[1L], height = size[2L], pointsize = pointsize, bg = bg, family = family,
                               res = res, paperWidth = sheet[1L], paperHeight = sheet[2L], ...))
}

.requireChoice <- function(value, supported) {
  if (tolower(value) %in% tolower(supported)) return(invisible())
  stop(gettextf("%s = %s is not supported", deparse(substitute(value)), deparse(value)), call. = FALSE)
}

.latinEncodings <- c("default", "ISOLatin1", "ISOLatin1.enc", "WinAnsi", "WinAnsi.enc")

#' Opens a device that writes a PDF file. With `file = NULL` nothing is written.
pdf <- function(file = if (onefile) "Rplots.pdf" else "Rplot%03d.pdf", width = 7, height = 7, onefile = TRUE,
                family = "Helvetica", title = "esjay graphics", version = "1.4", paper = "special",
                encoding = "default", bg = "transparent", fg = "black", pointsize = 12, colormodel = "srgb",
                useDingbats = FALSE, compress = TRUE) {
  .requireChoice(encoding, .latinEncodings)
  .requireChoice(colormodel, c("srgb", "rgb"))
  .requireChoice(version, c("1.4", "1.5", "1.6", "1.7"))
  .requireChoice(useDingbats, FALSE)
  sheet <- .paperSize(paper, c(width, height))
  .startDevice("pdf", file, .sizeOnPaper(c(width, height), paper, sheet), pointsize, bg, family, sheet = sheet,
               onefile = onefile, title = title, compress = compress)
  if (!missing(fg)) par(fg = fg)
  invisible()
}

#' Opens a device that writes PostScript, which is encapsulated if `onefile` is FALSE.
postscript <- function(file = if (onefile) "Rplots.ps" else "Rplot%03d.ps", onefile = TRUE, family = "Helvetica",
                       title = "esjay graphics", encoding = "default", bg = "transparent", fg = "black", width = 0,
                       height = 0, horizontal = TRUE, pointsize = 12, paper = "default", print.it = FALSE,
                       colormodel = "srgb") {
  .requireChoice(encoding, .latinEncodings)
  .requireChoice(colormodel, c("srgb", "rgb"))
  .requireChoice(print.it, FALSE)
  sheet <- .paperSize(paper, c(width, height))
  if (horizontal && paper != "special") sheet <- sort(sheet, decreasing = TRUE)
  .startDevice("postscript", file, .sizeOnPaper(c(width, height), paper, sheet), pointsize, bg, family,
               sheet = sheet, onefile = onefile, title = title, horizontal = horizontal)
  if (!missing(fg)) par(fg = fg)
  invisible()
}

#' Opens a device that writes each page as an SVG file.
svg <- function(filename = "Rplot%03d.svg", width = 7, height = 7, pointsize = 12, onefile = FALSE,
                family = "sans", bg = "white") {
  .requireChoice(onefile, FALSE)
  .startDevice("svg", filename, c(width, height), pointsize, bg, family)
}

#' Opens a device that writes each page as a PNG file.
png <- function(filename = "Rplot%03d.png", width = 480, height = 480, units = "px", pointsize = 12, bg = "white",
                res = NA, family = "sans", type = "cairo") {
  .requireChoice(type, c("cairo", "cairo-png"))
  units <- match.arg(units, c("px", "in", "cm", "mm"))
  if (is.na(res) && units != "px") stop("'res' must be specified unless 'units = \"px\"'")
  if (is.na(res)) res <- 72
  size <- c(width, height) / switch(units, px = res, "in" = 1, cm = 2.54, mm = 25.4)
  .startDevice("png", filename, size, pointsize, bg, family, res)
}

.defaultFiles <- new.env()

# The browser page in a terminal session; otherwise a PDF file that this run has not yet written.
.defaultDevice <- function(width = 7, height = 7, pointsize = 12, bg = "white") {
  if (.hasScreen()) return(.startDevice("browser", NULL, c(width, height), pointsize, bg))
  earlier <- .defaultFiles$count
  .startDevice("pdf", paste0("Rplots", earlier, ".pdf"), c(width, height), pointsize, bg, onefile = TRUE,
               title = "esjay graphics", compress = TRUE, announce = TRUE)
  .defaultFiles$count <- sum(earlier, 1L)
  invisible()
}

#' Opens the device that `options(device)` names, or else the default one.
dev.new <- function(..., noRStudioGD = FALSE) {
  device <- getOption("device")
  if (is.null(device)) .defaultDevice(...) else match.fun(device)(...)
  invisible()
}

#' Opens the default device: a browser page in a terminal session, and a PDF file in a script.
x11 <- function(display = "", width = 7, height = 7, pointsize = 12, bg = "white") {
  .defaultDevice(width, height, pointsize, bg)
}

#' Opens the default device, as `x11` does.
X11 <- x11

#' Opens the default device, under S-PLUS's name on Unix. `options` are for the X server and have no meaning here.
motif <- function(options = "", ...) .defaultDevice(...)

#' Opens the default device, under S-PLUS's name on Windows.
graphsheet <- function(width = 7, height = 7, pointsize = 12, ...) .defaultDevice(width, height, pointsize, ...)

#' Closes a device, which completes its file.
dev.off <- function(which = dev.cur()) {
  if (which == 1L) stop("cannot shut down device 1 (the null device)")
  .closeDevice(which)
  dev.cur()
}

#' Closes all devices.
graphics.off <- function() {
  for (which in dev.list()) .closeDevice(which)
  invisible()
}

#' The open device after another, in a ring.
dev.next <- function(which = dev.cur()) {
  open <- dev.list()
  if (is.null(open)) dev.cur() else c(open[open > which], open)[1L]
}

#' The open device before another, in a ring.
dev.prev <- function(which = dev.cur()) {
  open <- rev(dev.list())
  if (is.null(open)) dev.cur() else c(open[open < which], open)[1L]
}

#' Makes a device the current one.
dev.set <- function(which = dev.next()) {
  if (which == 1L || is.null(dev.list())) dev.new()
  else .selectDevice(if (which %in% dev.list()) which else dev.next(which))
  dev.cur()
}

#' Copies the current page to a new or an open device, scaled to fit, and makes that device current.
dev.copy <- function(device, ..., which = dev.next()) {
  from <- dev.cur()
  if (from == 1L) stop("cannot copy from the null device")
  if (missing(device) && which == from) stop("cannot copy device to itself")
  if (missing(device)) dev.set(which) else device(...)
  .copyPage(from)
  dev.cur()
}

#' Copies the current page to a file.
dev.print <- function(device = postscript, ...) {
  from <- dev.cur()
  dev.off(dev.copy(device, ...))
  dev.set(from)
}

#' Copies the current page to a PDF file of the same size.
dev.copy2pdf <- function(..., width = dev.size()[1L], height = dev.size()[2L]) {
  dev.print(pdf, ..., width = width, height = height)
}

#' Whether the current device is on a screen.
dev.interactive <- function(orNone = FALSE) {
  names(dev.cur()) == "browser" || (orNone && dev.cur() == 1L && .hasScreen() && is.null(getOption("device")))
}

# A page is shown only when an expression has finished, so there is never anything to hold back.

#' Holds the drawing on a screen; gives the level of holding, which is always 0.
dev.hold <- function(level = 1L) invisible(0L)

#' Ends `dev.hold`; gives the level of holding, which is always 0.
dev.flush <- function(level = 1L) invisible(0L)

#' Whether a terminal session waits for Return before each new page.
devAskNewPage <- function(ask = NULL) {
  if (is.null(ask)) isTRUE(.deviceValue("ask")) else invisible(isTRUE(.deviceValue("ask", as.logical(ask))))
}
