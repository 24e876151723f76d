//! What the worker does, in plain Rust: it checks the open files and answers for the rows in view.

mod edit;
mod export;
mod files;
mod fixes;
mod overview;
mod own;
mod sheet;
#[cfg(test)]
mod tests;

use std::hash::{DefaultHasher, Hash, Hasher};

use files::File;
use sheet::{Bookmark, Sheet};

use super::protocol::*;

/// Where the files are, and where answers go.
pub(crate) trait Host {
    fn size(&self, file: FileId) -> u64;
    /// Gives the file to `take`, chunk by chunk.
    fn read(&self, file: FileId, take: &mut dyn FnMut(&[u8])) -> Result<(), String>;
    /// Sends these bytes along with the answer. If they replace a file, it reads as them from now on.
    fn attach(&mut self, parts: &[&[u8]], replaces: Option<FileId>) -> Result<(), String>;
    /// Fresh random bytes.
    fn secret(&self) -> [u8; 16];
    /// Sends a response ahead of the answer.
    fn post(&self, response: &Response);
}

/// The rows of a list that are in view, and a hash of what the page was last sent for them.
#[derive(Clone, Copy, Default)]
struct Viewport {
    start: u32,
    count: u32,
    sent: Option<u64>,
}

#[derive(Default)]
pub(crate) struct Inspector {
    files: Vec<File>,
    settings: Settings,
    arrangement: Arrangement,
    viewports: [Viewport; List::COUNT],
    overview: Overview,
    sheet: Option<Sheet>,
}

impl Inspector {
    pub(crate) fn ready() -> Response {
        Response::Ready { profiles: Vec::new() }
    }

    pub(crate) fn answer(&mut self, request: Request, host: &mut dyn Host) -> Response {
        let edit = matches!(request, Request::Edit(_));
        let frame = match request {
            Request::Open { files, show, settings } => Ok(self.open(files, show, settings, host)),
            Request::Configure(settings) => Ok(self.configure(settings, host)),
            Request::Show(show) => Ok(self.show(show, None, host)),
            Request::Edit(edit) => self.edit(edit, host),
            Request::Scroll { list, start, count } => {
                let viewport = &mut self.viewports[list as usize];
                (viewport.start, viewport.count) = (start, count);
                Ok(Frame::default())
            }
            Request::Select(target) => self.select(&target),
            Request::Toggle { list, row } => {
                self.sheet.as_mut().and_then(|sheet| sheet.toggle(list, row));
                Ok(self.selected(false))
            }
            Request::Arrange(arrangement) => Ok(self.arrange(arrangement)),
            Request::Codes => return Response::Codes(self.sheet.as_ref().and_then(Sheet::codes).unwrap_or_default()),
            Request::Export(export) => match self.export(export, host) {
                Ok(response) => return response,
                Err(reason) => Err(reason),
            },
        };
        match frame {
            Ok(frame) => Response::Frame(Box::new(Frame { windows: self.changed_windows(), ..frame })),
            Err(reason) => Response::Refused { edit, reason },
        }
    }

    fn open(&mut self, files: Vec<FileEntry>, opening: Opening, settings: Settings, host: &dyn Host) -> Frame {
        // The page has ignored every answer since it sent this.
        self.viewports.iter_mut().for_each(|viewport| viewport.sent = None);
        self.settings = settings;
        self.keep_files(files);
        match opening {
            Opening::Again(show) if show == self.overview.show => self.show(show, self.bookmark(), host),
            Opening::Again(show) => self.show(show, None, host),
            Opening::Latest(_) => {
                self.show(self.files.last().map_or(Show::Nothing, |file| Show::Check(file.id)), None, host)
            }
        }
    }

    fn configure(&mut self, settings: Settings, host: &dyn Host) -> Frame {
        self.settings = settings;
        Frame { text: None, ..self.show(self.overview.show, self.bookmark(), host) }
    }

    fn bookmark(&self) -> Option<Bookmark> {
        self.sheet.as_ref().map(Sheet::bookmark)
    }

    /// Builds a view afresh. Without a bookmark, the lists scroll to its first finding.
    fn show(&mut self, show: Show, bookmark: Option<Bookmark>, host: &dyn Host) -> Frame {
        // One large file at a time is all the memory there is.
        self.sheet = None;
        self.overview = Overview { show, ..Overview::default() };
        if let Some(file) = show.file()
            && let Err(reason) = self.show_check(file, host)
        {
            self.overview.refuse(&reason);
        }
        let reveal = bookmark.is_none();
        if let Some(sheet) = &mut self.sheet {
            sheet.open_at(bookmark, &self.arrangement);
            self.overview.grouped = sheet.is_grouped();
        }
        self.overview.tabs = self.tabs();
        Frame { overview: Some(self.overview.clone()), text: Some(self.box_text(host)), ..self.selected(reveal) }
    }

    fn selected(&self, reveal: bool) -> Frame {
        Frame {
            selection: Some(self.sheet.as_ref().map(Sheet::selection).unwrap_or_default()),
            reveal,
            ..Frame::default()
        }
    }

    fn select(&mut self, target: &Target) -> Result<Frame, String> {
        let Some(sheet) = &mut self.sheet else { return Ok(Frame::default()) };
        match (target, sheet.select(target)) {
            (Target::Match { query, step }, _) => {
                Ok(Frame { matches: Some(sheet.find(query, *step)), ..self.selected(true) })
            }
            (Target::Position(position), None) => Err(format!("The selected set has no position {position}.")),
            _ => Ok(self.selected(true)),
        }
    }

    fn arrange(&mut self, arrangement: Arrangement) -> Frame {
        self.arrangement = arrangement;
        let Some(sheet) = &mut self.sheet else { return Frame::default() };
        sheet.arrange(&self.arrangement);
        self.overview.grouped = sheet.is_grouped();
        Frame { overview: Some(self.overview.clone()), ..self.selected(true) }
    }

    fn window(&self, list: List) -> Window {
        let total = self.sheet.as_ref().map_or(0, |sheet| sheet.total(list));
        let Viewport { start, count, .. } = self.viewports[list as usize];
        let rows = match total {
            ..=MOST_DRAWN_WHOLE => 0..total,
            _ => start.min(total.saturating_sub(count))..start.saturating_add(count).min(total),
        };
        Window {
            list,
            total,
            start: rows.start,
            rows: rows.filter_map(|row| self.sheet.as_ref()?.row(list, row)).collect(),
        }
    }

    fn changed_windows(&mut self) -> Vec<Window> {
        let mut windows = Vec::new();
        for list in List::ALL {
            let (window, mut hasher) = (self.window(list), DefaultHasher::new());
            (window.total, window.start, &window.rows).hash(&mut hasher);
            let hash = Some(hasher.finish());
            if std::mem::replace(&mut self.viewports[list as usize].sent, hash) != hash {
                windows.push(window);
            }
        }
        windows
    }
}
