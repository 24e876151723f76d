//! The page's worker. Trunk builds it; see `index.html`.

fn main() {
    ack997::web::worker::start();
}
