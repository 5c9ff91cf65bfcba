#' Runs a shell command, perhaps on lines of input, and gives the lines that it writes, or else its exit status.
unix <- function(command, input = NULL, output = TRUE) {
  if (!output) return(system(command, input = input))
  as.vector(suppressWarnings(system(command, intern = TRUE, input = input)))
}

#' As `unix`.
dos <- unix

#' The seconds that an expression takes: user, system and elapsed, then user and system for child processes.
unix.time <- function(expr) {
  before <- proc.time()
  expr
  as.vector(unclass(proc.time()) - unclass(before))
}

#' The user and system seconds that an expression takes.
sys.time <- function(expr) unix.time(expr)[1:2]

#' The seconds that pass while an expression is evaluated.
dos.time <- function(expr) unix.time(expr)[3L]

#' Environment variables by name, or all of them.
getenv <- function(name) if (missing(name)) unclass(Sys.getenv()) else Sys.getenv(name)

#' Makes directories, and says for each whether it could.
mkdir <- function(dir) invisible(vapply(dir, dir.create, NA, USE.NAMES = FALSE))

#' Removes directories with all that they hold.
rmdir <- function(dir) invisible(unlink(dir[dir.exists(dir)], recursive = TRUE) == 0L)

#' Which paths are directories.
is.dir <- function(dir) dir.exists(dir)

#' The names of the files in a directory.
files.in.dir <- function(dir = ".") list.files(dir, all.files = TRUE, no.. = TRUE)

#' 0 for each file that can be used as `mode` asks (4 to read, 2 to write, 1 to execute), else -1.
access <- function(path, mode = 0) unname(file.access(path, mode))

#' Waits for some seconds.
sleep <- function(time) Sys.sleep(time)
