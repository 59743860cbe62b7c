-- A table in a publication cannot be updated unless it has a key.
ALTER TABLE cluster ADD PRIMARY KEY (generation);
