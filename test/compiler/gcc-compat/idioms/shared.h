// No `extern`: each file that includes this defines the variables.
int columns[10];
int score;
int lives;
char name[8];
