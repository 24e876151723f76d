mod facts;
mod well_formed;
